// PDF and PNG. They need Cairo: define UDG_WITH_CAIRO and link it, as udg::io does where it is
// found.

#ifdef UDG_WITH_CAIRO
#include <cairo-pdf.h>
#include <cairo.h>
#include <zlib.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <new>
#include <numbers>
#include <string>

#include "io/pictures/scene.hpp"
#include "udg/messages.hpp"

namespace udg::detail {

#ifdef UDG_WITH_CAIRO

namespace {

using cairo_surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

void require_cairo_success(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS)
    throw limit_error("Cairo could not draw the picture: {}", cairo_status_to_string(status));
}

/// No exception may pass through Cairo, which is written in C.
cairo_status_t append_to_string(void* bytes, const unsigned char* data, unsigned length) {
  try {
    static_cast<std::string*>(bytes)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
  } catch (const std::bad_alloc&) {
    return CAIRO_STATUS_NO_MEMORY;
  }
}

class cairo_painter {
 public:
  /// `scale` is the surface's units in one pixel of the scene.
  cairo_painter(const cairo_surface& surface, const scene& picture, double scale)
      : owner_(cairo_create(surface.get()), cairo_destroy), pen_(owner_.get()), picture_(picture) {
    cairo_scale(pen_, scale, scale);
    cairo_select_font_face(pen_, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  }

  void paint() const {
    set_colour({255, 255, 255});
    cairo_paint(pen_);
    for (const scene::path& path : picture_.paths) paint_path(path);
    for (const scene::stroke& stroke : picture_.strokes) paint_stroke(stroke);
    for (const scene::dot& dot : picture_.dots) {
      set_colour(dot.colour.value_or(rgb{}));
      cairo_arc(pen_, dot.centre.real(), y(dot.centre), dot.radius, 0, 2 * std::numbers::pi);
      cairo_fill(pen_);
    }
    set_colour({});
    for (const scene::dot& dot : picture_.dots)
      write(dot.label, dot.centre + scene::point(dot.radius, dot.radius), dot.font_size, 0);
    for (const scene::caption& each : picture_.captions)
      write(each.text, each.middle_of_baseline, each.font_size, 0.5);
    require_cairo_success(cairo_status(pen_));
  }

 private:
  double y(scene::point p) const { return (picture_.extent - p).imag(); }

  void set_colour(const rgb& c, double opacity = 1) const {
    cairo_set_source_rgba(pen_, c[0] / 255.0, c[1] / 255.0, c[2] / 255.0, opacity);
  }

  void add_segment(scene::point from, scene::point to) const {
    cairo_move_to(pen_, from.real(), y(from));
    cairo_line_to(pen_, to.real(), y(to));
  }

  void paint_path(const scene::path& path) const {
    cairo_save(pen_);
    if (path.is_shading) cairo_set_antialias(pen_, CAIRO_ANTIALIAS_NONE);
    set_colour(path.colour);
    cairo_set_line_width(pen_, path.width);
    for (const auto& [from, to] : path.segments) add_segment(from, to);
    cairo_stroke(pen_);
    cairo_restore(pen_);
  }

  /// Each edge is stroked alone, so that the picture darkens where faint edges cross.
  void paint_stroke(const scene::stroke& stroke) const {
    set_colour(stroke.colour, stroke.opacity);
    cairo_set_line_width(pen_, stroke.width);
    for (const auto& [a, b] : stroke.edges) {
      add_segment(picture_.dots[a].centre, picture_.dots[b].centre);
      cairo_stroke(pen_);
    }
  }

  /// `share_left` is the part of the text's width that lies to the left of `at`.
  void write(const std::string& text, scene::point at, double size, double share_left) const {
    if (text.empty()) return;
    const std::string printable = printable_text(text);
    cairo_set_font_size(pen_, size);
    cairo_text_extents_t extents{};
    cairo_text_extents(pen_, printable.c_str(), &extents);
    cairo_move_to(pen_, at.real() - share_left * extents.x_advance, y(at));
    cairo_show_text(pen_, printable.c_str());
  }

  std::unique_ptr<cairo_t, decltype(&cairo_destroy)> owner_;
  cairo_t* pen_;
  const scene& picture_;
};

std::string big_endian_word(std::uint64_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
          static_cast<char>(value >> 8), static_cast<char>(value)};
}

/// A chunk of a PNG file: the length of the data, the type, the data, and a checksum.
std::string png_chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
  return big_endian_word(data.size()) + body + big_endian_word(checksum);
}

}  // namespace

std::string render_pdf(const scene& picture) {
  constexpr double points_per_pixel = 72 / pixels_per_inch;
  const scene::point page = points_per_pixel * picture.extent;
  std::string bytes;
  const cairo_surface surface(
      cairo_pdf_surface_create_for_stream(append_to_string, &bytes, page.real(), page.imag()),
      cairo_surface_destroy);
  // pdflatex warns of any later version.
  cairo_pdf_surface_restrict_to_version(surface.get(), CAIRO_PDF_VERSION_1_5);
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_TITLE,
                                 printable_text(picture.title).c_str());
  // Without a date, the same picture always gives the same bytes.
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
  cairo_painter(surface, picture, points_per_pixel).paint();
  cairo_surface_finish(surface.get());
  require_cairo_success(cairo_surface_status(surface.get()));
  return bytes;
}

std::string render_png(const scene& picture) {
  constexpr int most_dots = 16'384;  // A square of this side takes 1 GB.
  const double scale = picture.dots_per_inch / pixels_per_inch;
  const auto dots = [&](double pixels) {
    return std::max(static_cast<int>(std::lround(scale * pixels)), 1);
  };
  const int width = dots(picture.extent.real());
  const int height = dots(picture.extent.imag());
  if (std::max(width, height) > most_dots)
    throw limit_error("a PNG may be up to {} pixels across, not {} by {}", most_dots, width,
                      height);
  const cairo_surface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height),
                              cairo_surface_destroy);
  cairo_painter(surface, picture, scale).paint();
  std::string bytes;
  require_cairo_success(cairo_surface_write_to_png_stream(surface.get(), append_to_string, &bytes));
  // Cairo stores neither the title nor the resolution, from which LaTeX learns the picture's size.
  constexpr std::size_t end_of_header = 33;
  const std::string per_metre = big_endian_word(std::lround(picture.dots_per_inch / 0.0254));
  return bytes.insert(end_of_header, png_chunk("pHYs", per_metre + per_metre + '\1') +
                                         png_chunk("iTXt", "Title" + std::string(5, '\0') +
                                                               printable_text(picture.title)));
}

#else

std::string render_pdf(const scene&) {
  throw input_error("PDF and PNG need Cairo; install libcairo2-dev, and build again");
}

std::string render_png(const scene& picture) { return render_pdf(picture); }

#endif

}  // namespace udg::detail
