// What a stroke takes from the picture at its anchor. In a film, that has been steadied by `steady.wgsl`.

import painterly::brush::ribbon::Ribbon;
import painterly::detail::reading::{Detail, detail_at, detail_of};
import pass::{HAS_HELD_DETAIL, load_held_detail};

fn detail_for(ribbon: Ribbon) -> Detail {
    if HAS_HELD_DETAIL {
        return detail_of(load_held_detail(ribbon.texel));
    }
    return detail_at(ribbon.position);
}
