//! The first thread of a batch: reads each input, and hands on the frames that are wanted of it.

mod footage;
mod handing;
mod still;

use std::sync::mpsc::SyncSender;

use painterly_frames::Request;

use crate::event::Report;
use crate::step::Step;
use crate::{CheckedBatch, Event, Input};
use handing::Reader;

pub(crate) fn read_all(checked: &CheckedBatch, sender: &SyncSender<(usize, Step<Request>)>, report: Report) {
    let batch = &checked.batch;
    let is_counted = |input: &&Input| !input.is_footage() && !batch.follows_clips(checked.format);
    let stills = batch.inputs.iter().filter(is_counted).count();
    report(Event::MoreFrames((stills * batch.animation.numbers(batch.animation.frame_count()).count()) as u64));
    for (index, input) in batch.inputs.iter().enumerate() {
        let name = batch.output_name(input.path(), batch.animation.frame_count());
        let first_number = *batch.animation.numbers(u32::MAX).start();
        let mut reader = Reader { checked, sender, report, index, input: input.path(), name, first_number };
        let result = if input.is_footage() {
            reader.read_footage()
        } else {
            reader.read_scene_or_picture(input.source.as_ref())
        };
        reader.send(result.map_or_else(Step::Fail, |()| Step::Finish));
    }
}
