// The moment of the row or the column of pixels that ends at each pixel: one side of the squares of `classic`.
// Most of a long side is read from `blocks`, which has the moment of each aligned run of pixels. The cost then
// grows with the root of the length.

import painterly::kuwahara::moment::{load_moment, moment_of};
import painterly::kuwahara::sums::{Sums, add, sums_from, texel_of};
import pass::{FROM_PIXELS, HAS_BLOCK_MEAN, load_block_mean, load_block_spread, params};

struct Params {
    channel_weights: vec4f,
    axis: vec2i,
    // The side has one pixel more.
    radius: i32,
    // A block has 2 to this power pixels.
    block_shift: u32,
    // The blocks that fit into any side, and those that lie before the frame.
    blocks: i32,
    blocks_before: i32,
}

struct Side {
    first: vec2i,
    // The pixels before its first block, within its blocks, and outside them.
    head: i32,
    in_blocks: i32,
    singles: i32,
}

fn add_single(sums: Sums, side: Side, index: i32) -> Sums {
    let step = index + select(0, side.in_blocks, HAS_BLOCK_MEAN && index >= side.head);
    return add(sums, load_moment(side.first + params.axis * step, !FROM_PIXELS), f32(index < side.singles));
}

fn add_block(sums: Sums, first: vec2i, index: i32) -> Sums {
    let texel = first + params.axis * index;
    let moment = moment_of(load_block_mean(texel), load_block_spread(texel), true);
    return add(sums, moment, f32(select(0, 1 << params.block_shift, index < params.blocks)));
}

fn shade(pixel: vec2i) -> vec4f {
    let first = pixel - params.axis * params.radius;
    let start = dot(first, params.axis);
    let first_block = (start >> params.block_shift) + 1;
    let in_blocks = params.blocks << params.block_shift;
    let side = Side(first, (first_block << params.block_shift) - start, in_blocks, params.radius + 1 - in_blocks);

    // Two steps a round, since going round costs a software driver as much as a step.
    var sums = sums_from(load_moment(first, !FROM_PIXELS), 1.0, params.channel_weights);
    var index = 1;
    loop {
        sums = add_single(add_single(sums, side, index), side, index + 1);
        continuing {
            index += 2;
            break if index >= side.singles;
        }
    }
    if HAS_BLOCK_MEAN {
        let texel = first + params.axis * (first_block + params.blocks_before - start);
        index = 0;
        loop {
            sums = add_block(add_block(sums, texel, index), texel, index + 1);
            continuing {
                index += 2;
                break if index >= params.blocks;
            }
        }
    }
    return texel_of(sums);
}
