#include <complex>
#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "udg/error.hpp"
#include "udg/io/pictures/picture.hpp"

namespace udg::test::tikz {

inline std::string picture_of_a_point(const picture_options& options) {
  return to_tikz(std::vector<std::complex<double>>(1), {1}, options);
}

inline bool label_becomes(const std::string& label, const std::string& tex) {
  const std::string picture = picture_of_a_point({.labels = {label}});
  UNSCOPED_INFO(picture);
  return picture.find("at (v1) {" + tex + "};\n") != std::string::npos;
}

TEST_CASE("a label that is TeX is written as it is") {
  for (const char* label : {"A''", "$v_{1,2}$", R"(\textbf{A})", R"({\bf A})", R"(\(\alpha^2\))",
                            R"(50\%)", R"($a$$b$)", R"(M\"obius)", R"($\mbox{$x$}$)"})
    CHECK(label_becomes(label, label));
}

TEST_CASE("any other label stays text in TikZ") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"v_1", R"(v\_1)"},
      {"50% & #1", R"(50\% \& \#1)"},
      {"{1,2}", R"(\{1,2\})"},
      {"$5", R"(\$5)"},
      {"$x$}; {", R"(\$x\$\}; \{)"},
      {"$x$_1", R"(\$x\$\_1)"},
      {"$x_$", R"(\$x\_\$)"},
      {R"(\')", R"(\textbackslash{}')"},
      {"$$x$$", R"(\$\$x\$\$)"},
      {R"(C:\data)", R"(C:\textbackslash{}data)"},
      {R"($x$\)", R"(\$x\$\textbackslash{})"},
      {"a<b\n", R"(a\textless{}b?)"},
      {"α′₁", R"({\ensuremath{\alpha}}{\ensuremath{'}}{\ensuremath{_1}})"},
      {"ą", R"({\mbox{\fontencoding{T1}\selectfont ą}})"},
      {"中", R"({\udgchar{中}{U+4E2D}})"}};
  for (const auto& [label, tex] : cases) CHECK(label_becomes(label, tex));
  CHECK(picture_of_a_point({.labels = {"中"}}).find(R"(\def\udgchar)") != std::string::npos);
}

TEST_CASE("TikZ keeps within the memory and the lengths of TeX") {
  CHECK(fits_tex(1600, 14'000));
  CHECK(!fits_tex(2000, 26'000));
  CHECK(!fits_tex(15'000, 0));
  CHECK(!fits_tex(1600, 14'000, {.labels = std::vector<std::string>(1600, "a")}));
  CHECK(fails_with<limit_error>([] { picture_of_a_point({.vertex_size = 1e5}); }, "20 cm"));
}

TEST_CASE("TikZ names the copy of a vertex in its layer") {
  const std::vector<std::complex<double>> points{0.0, 1.0, 2.0};
  const abstract_graph path{3, {{0, 1}, {1, 2}}};
  const std::string picture = to_tikz(points, path, {.layers = {1, 0, 0}});
  CHECK(picture.find("(w2) -- (w3)") != std::string::npos);
  CHECK(picture.find("(w1) -- (w2)") == std::string::npos);
  CHECK(fails_with<input_error>([&] { to_tikz(points, path, {.layers = {0, 0}}); }, "layer"));
}

}  // namespace udg::test::tikz
