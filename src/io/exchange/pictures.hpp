#pragma once

// SVG, TikZ, PDF and PNG, which are only written.

#include "io/exchange/export_request.hpp"
#include "io/pictures/scene.hpp"

namespace udg::detail {

/// The graph in the view that the options ask for. A graph with too many edges gets a sketch.
scene scene_for(const export_request& request, const medium& format);

template <const medium& Format>
void write_picture(const byte_sink& out, const export_request& request) {
  out(Format.render(scene_for(request, Format)));
}

}  // namespace udg::detail
