//! Asks for memory before it is needed.

/// Whether this many bytes could be had now. A failed allocation aborts the program, so large ones are tried first.
pub fn can_allocate(bytes: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(usize::try_from(bytes).unwrap_or(usize::MAX)).is_ok();
    // The compiler would otherwise drop an allocation that is never used, and call it a success.
    std::hint::black_box(&trial);
    is_granted
}
