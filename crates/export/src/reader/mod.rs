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
    checked.warnings.iter().cloned().for_each(|(folder, warning)| report(Event::Warning(folder, warning)));
    let is_counted = |input: &&Input| !input.is_footage() && !batch.follows_clips(checked.format);
    let stills = batch.inputs.iter().filter(is_counted).count();
    report(Event::MoreFrames((stills * batch.animation.numbers(batch.animation.frame_count()).count()) as u64));
    for (index, input) in batch.inputs.iter().enumerate() {
        let name = batch.output_name(input.path(), batch.animation.frame_count());
        let mut reader = Reader { checked, sender, report, index, input, name };
        if let Err(error) = if input.is_footage() { reader.read_footage() } else { reader.read_scene_or_picture() } {
            reader.send(Step::Fail(error));
        }
    }
}
