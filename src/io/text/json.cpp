#include "udg/io/text/json.hpp"

#include "io/text/json_parser.hpp"

namespace udg {

nlohmann::ordered_json parse_json(std::string_view text) { return detail::only_json(text, false); }

}  // namespace udg
