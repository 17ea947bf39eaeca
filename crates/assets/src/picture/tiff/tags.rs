//! The numbers of the tags that matter here, and of some of their values.

pub const SUBFILE_KIND: u16 = 254;
pub const OLD_SUBFILE_KIND: u16 = 255;
pub const WIDTH: u16 = 256;
pub const HEIGHT: u16 = 257;
pub const BITS: u16 = 258;
pub const COMPRESSION: u16 = 259;
pub const PHOTOMETRIC: u16 = 262;
pub const ORIENTATION: u16 = 274;
pub const SAMPLES: u16 = 277;
pub const ROWS_PER_STRIP: u16 = 278;
pub const PLANAR: u16 = 284;
pub const COLOR_MAP: u16 = 320;
pub const TILE_WIDTH: u16 = 322;
pub const EXTRA_SAMPLES: u16 = 338;
pub const SAMPLE_FORMAT: u16 = 339;
pub const LUMA_WEIGHTS: u16 = 529;
pub const SUBSAMPLING: u16 = 530;
pub const BLACK_AND_WHITE: u16 = 532;
pub const ICC_PROFILE: u16 = 34675;

/// Bits of `SUBFILE_KIND`, and a value of the old one.
pub const REDUCED: u32 = 1;
pub const MASK: u32 = 4;
pub const OLD_REDUCED: u32 = 2;

/// Of `PHOTOMETRIC`.
pub const WHITE_IS_ZERO: u32 = 0;
pub const BLACK_IS_ZERO: u32 = 1;
pub const RGB: u32 = 2;
pub const PALETTE: u32 = 3;
pub const INKS: u32 = 5;
pub const YCBCR: u32 = 6;

/// Of `EXTRA_SAMPLES`.
pub const PREMULTIPLIED: u32 = 1;
pub const STRAIGHT: u32 = 2;

/// Of `COMPRESSION` and of `SAMPLE_FORMAT`.
pub const JPEG: u32 = 7;
pub const FLOAT: u32 = 3;
