// A floor and a ring of blocks, made from vertex and instance numbers.

@group(0) @binding(0) var<uniform> clip_from_world: mat4x4f;

struct Fragment {
    @builtin(position) clip: vec4f,
    @location(0) light: vec3f,
}

@vertex fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) block: u32) -> Fragment {
    let face = index / 6u;
    let corner = vec2f((vec2u(0x32u, 0x2cu) >> vec2u(index % 6u)) & vec2u(1u)) * 2.0 - 1.0;
    let normal = vec3f(vec3u(face % 3u) == vec3u(0u, 1u, 2u)) * select(1.0, -1.0, face >= 3u);
    let on_cube = normal + corner.x * normal.yzx + corner.y * normal.zxy;

    let turn = f32(block) * 0.7854;
    let height = 0.7 + 0.4 * sin(3.0 * turn);
    var position = on_cube * vec3f(0.5, height, 0.5) + vec3f(2.2 * cos(turn), height, 2.2 * sin(turn));
    var albedo = 0.42 + 0.36 * cos(turn + vec3f(0.0, 2.1, 4.2));
    if block == 0u {
        position = (on_cube - vec3f(0.0, 1.0, 0.0)) * vec3f(4.0, 0.1, 4.0);
        albedo = vec3f(0.55, 0.48, 0.32);
    }
    let sun = max(dot(normal, vec3f(0.55, 0.75, 0.35)), 0.0);
    return Fragment(clip_from_world * vec4f(position, 1.0), albedo * (sun * vec3f(1.4, 1.2, 0.9) + vec3f(0.3, 0.36, 0.55)));
}

@fragment fn fragment(fragment: Fragment) -> @location(0) vec4f {
    return vec4f(fragment.light, 1.0);
}
