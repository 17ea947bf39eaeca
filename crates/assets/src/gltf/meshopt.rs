//! Buffer views that meshoptimizer has compressed, by either version of the extension.

use meshoptimizer_rs::{Error, Workspace, codec};

use super::schema::Meshopt;

pub(super) fn decode(written: &Meshopt, packed: &[u8]) -> Result<Vec<u8>, String> {
    let (count, stride, workspace) = (written.count, written.byte_stride, &mut Workspace::default());
    let mut decode = || {
        let mut bytes = match written.mode.as_str() {
            "ATTRIBUTES" => codec::decode_vertex_buffer(count, stride, packed, workspace)?,
            "TRIANGLES" => codec::decode_index_buffer(count, stride, packed, workspace)?,
            "INDICES" => codec::decode_index_sequence(count, stride, packed, workspace)?,
            _ => return Err(Error::InvalidParameter),
        };
        match written.filter.as_deref().unwrap_or("NONE") {
            "NONE" => {}
            "OCTAHEDRAL" => codec::decode_filter_oct(&mut bytes, count, stride, workspace)?,
            "QUATERNION" => codec::decode_filter_quat(&mut bytes, count, stride, workspace)?,
            "EXPONENTIAL" => codec::decode_filter_exp(&mut bytes, count, stride, workspace)?,
            "COLOR" => codec::decode_filter_color(&mut bytes, count, stride, workspace)?,
            _ => return Err(Error::InvalidParameter),
        }
        Ok(bytes)
    };
    decode().map_err(|error| format!("its meshopt data cannot be decoded ({error})"))
}
