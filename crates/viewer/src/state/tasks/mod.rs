//! Work that the UI does not wait for: reading, asking for file names, and exporting. Each ends in a `message`.

mod message;
mod order;
mod stills;

pub(crate) use message::{FileRequest, Mailbox, Message, Outcome};
pub(crate) use order::{Loaded, Opened, Order, Ticket};
pub(crate) use stills::{SheetCell, SheetOrder, Still};
