#include <filesystem>
#include <string>
#include <vector>

#include "io/formats/check_standalone.hpp"
#include "io/formats/lattice_json.hpp"
#include "support/catch.hpp"
#include "udg/io/formats/lattice_file.hpp"
#include "udg/io/read/point_set.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/io/write/write.hpp"

namespace udg::test::standalone_certificates {

using detail::json;

template <class Lattice>
void check_that_damage_is_named(const json& sound, const Lattice& lattice) {
  CHECK_NOTHROW(detail::check_standalone(sound, lattice));
  const json with_sorted_keys = json::parse(nlohmann::json::parse(sound.dump()).dump());
  CHECK_NOTHROW(detail::check_standalone(with_sorted_keys, lattice));

  const auto names = [&](const std::string& key, const json& damaged) {
    return fails_with<check_error>([&] { detail::check_standalone(damaged, lattice); },
                                   '"' + key + '"');
  };
  const json values = sound.flatten();
  for (const std::string key :
       {"field", "basis", "unit_squared", "distances_squared", "unit_vectors"}) {
    INFO(key);
    json damaged = sound;
    for (const json& other : {json(), json(1), json("x"), json::array(), json::object()}) {
      damaged[key] = other;
      CHECK(names(key, damaged));
    }
    if (!sound.contains(key)) continue;
    damaged.erase(key);
    CHECK(names(key, damaged));
    damaged = sound;
    damaged[key].erase(0);
    CHECK(names(key, damaged));
    // The first value under the key, and some later ones.
    std::size_t seen = 0;
    for (const auto& value : values.items()) {
      if (!value.key().starts_with('/' + key + '/') || seen++ % 23 != 0) continue;
      INFO(value.key());
      damaged = sound;
      damaged[json::json_pointer(value.key())] = 77;
      CHECK(names(key, damaged));
    }
  }
}

TEST_CASE("stored certificates agree with their lattices, and damaged ones do not") {
  const std::filesystem::path folder = UDG_SOURCE_DIR "/tests/data/bd4f412/certificates";
  for (const std::string name :
       {"moser", "cyclotomic-7", "cm", "alpha", "distances", "own-lattice"}) {
    INFO(name);
    const json sound = json::parse(read_whole_file(folder / (name + ".json"), 1 << 20));
    const any_lattice lattice = lattice_from_json(sound["lattice"]);
    check_that_damage_is_named(sound, lattice);
    json other_root = sound;
    other_root["field"][0]["root"][1] = -sound["field"][0]["root"][1].get<double>();
    CHECK_THROWS_AS(detail::check_standalone(other_root, lattice), check_error);
    CHECK_THROWS_AS(detail::check_standalone(sound, lattice_by_name("sqrt2")), check_error);
  }
}

TEST_CASE("a certificate of a high rank agrees with its lattice, and a damaged one does not") {
  std::vector<std::string> wheel{"0"};
  for (int k = 0; k < 11; ++k) wheel.push_back(fmt::format("zeta(11)^{}", k));
  const json sound = json::parse(to_format(point_set(wheel).as_input(), {.format = "certificate"}));
  check_that_damage_is_named(sound, detail::stored_definition(sound["lattice"]));
}

TEST_CASE("a plain record is no stand-alone certificate, even with a remark on its field") {
  const json plain = json::parse(R"({"n":1,"edges":0,"lattice":"moser","field":"mine"})");
  CHECK_NOTHROW(detail::check_standalone(plain, lattice_by_name("moser")));
}

}  // namespace udg::test::standalone_certificates
