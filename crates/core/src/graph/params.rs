//! The values that a pass gives to the `struct Params` of its WGSL.
//!
//! The graph has no compiler at hand, so it keeps them as plain numbers. The executor lays them out
//! as the shader declares them.

use std::borrow::Cow;

/// The most bytes of parameters that a pass can have.
pub(crate) const MAX_PARAM_BYTES: usize = 512;

pub(crate) type Params = Vec<(Cow<'static, str>, ParamValue)>;

/// The value of one member of a pass's `struct Params`: a number or a bool, or an array or slice of
/// them for a vector, a matrix (by columns) or an array. It is converted to the member's type.
#[derive(Clone, Debug, PartialEq)]
pub struct ParamValue(pub(crate) Vec<f64>);

macro_rules! from_scalar {
    ($($scalar:ty),*) => {$(
        impl From<$scalar> for ParamValue {
            fn from(value: $scalar) -> Self {
                Self(vec![value.into()])
            }
        }
    )*};
}

from_scalar!(f32, f64, i32, u32, bool);

impl<T: Clone + Into<ParamValue>> From<&[T]> for ParamValue {
    fn from(values: &[T]) -> Self {
        Self(values.iter().flat_map(|value| value.clone().into().0).collect())
    }
}

impl<T: Clone + Into<ParamValue>, const N: usize> From<[T; N]> for ParamValue {
    fn from(values: [T; N]) -> Self {
        values.as_slice().into()
    }
}
