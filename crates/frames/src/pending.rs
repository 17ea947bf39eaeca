//! Work that has been handed to the GPU, and whose result is collected later.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, Waker};

use crate::{Error, Gpu};

/// A result that the GPU is still working on. It borrows nothing. Await it, or ask again and again
/// with [`try_take`](Self::try_take); either way, [`Gpu::poll`] has to be called meanwhile. Dropping it
/// abandons whatever has not been submitted yet.
#[must_use]
pub struct Pending<T>(Pin<Box<dyn Future<Output = Result<T, Error>>>>);

impl<T: 'static> Pending<T> {
    /// Joins several pending results, or carries one further.
    pub fn new(future: impl Future<Output = Result<T, Error>> + 'static) -> Self {
        Self(Box::pin(future))
    }

    /// The result of the work in `slot`, if that is done. The slot is then emptied.
    pub fn try_take(slot: &mut Option<Self>) -> Option<Result<T, Error>> {
        let Poll::Ready(result) = slot.as_mut()?.0.as_mut().poll(&mut Context::from_waker(Waker::noop())) else {
            return None;
        };
        *slot = None;
        Some(result)
    }
}

impl<T> Future for Pending<T> {
    type Output = Result<T, Error>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<Self::Output> {
        self.0.as_mut().poll(context)
    }
}

/// Submits the first now, and each of the others when the one before it is done. Other work, such as
/// the window's own drawing, gets its turn in between.
pub(crate) fn submit_in_turn(
    gpu: &Gpu,
    submits: impl IntoIterator<Item = wgpu::CommandBuffer, IntoIter: 'static>,
) -> Pending<()> {
    let (gpu, mut submits) = (gpu.clone(), submits.into_iter());
    let mut running = submits.next().map(|first| submit(&gpu, first));
    Pending::new(async move {
        while let Some(current) = running {
            current.await?;
            running = submits.next().map(|next| submit(&gpu, next));
        }
        Ok(())
    })
}

impl Gpu {
    /// Ends when all that has been submitted is reported as done.
    pub fn catch_up(&self) -> Pending<()> {
        submit(self, self.encoder().finish())
    }
}

fn submit(gpu: &Gpu, commands: wgpu::CommandBuffer) -> Pending<()> {
    let (_, accepted) = gpu.capture(|| gpu.queue.submit([commands]));
    let (notifier, done) = notification(gpu);
    gpu.queue.on_submitted_work_done(move || drop(notifier));
    Pending::new(async move {
        accepted.await?;
        done.await
    })
}

#[derive(Default)]
struct Shared {
    has_happened: bool,
    waker: Option<Waker>,
}

/// Ends a [`notification`] when it is dropped, so that a callback which wgpu discards ends it too.
pub(crate) struct Notifier(Arc<Mutex<Shared>>);

impl Drop for Notifier {
    fn drop(&mut self) {
        let mut shared = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        shared.has_happened = true;
        shared.waker.take().into_iter().for_each(Waker::wake);
    }
}

/// Turns one of wgpu's callbacks into something to await. It fails if the device is lost first.
pub(crate) fn notification(gpu: &Gpu) -> (Notifier, Pending<()>) {
    let (shared, gpu) = (Arc::<Mutex<Shared>>::default(), gpu.clone());
    let notifier = Notifier(shared.clone());
    let happened = poll_fn(move |context| {
        gpu.check_alive()?;
        let mut shared = shared.lock().unwrap_or_else(PoisonError::into_inner);
        shared.waker = Some(context.waker().clone());
        if shared.has_happened { Poll::Ready(Ok(())) } else { Poll::Pending }
    });
    (notifier, Pending::new(happened))
}
