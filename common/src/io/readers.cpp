#include "netdesign/common/readers.hpp"

#include "read/formats.hpp"
#include "read/names.hpp"

namespace netdesign {
namespace io {

Network parse_network(const Source& source, const ReadOptions& options) {
  switch (recognise(source)) {
    case Format::json:
      return parse_node_link(source, options);
    case Format::xml:
      return parse_xml_network(source, options);
    case Format::tntp:
      return parse_tntp_network(source, options);
    case Format::rocketfuel:
      return parse_rocketfuel(source, options);
    default:
      source.fail(0, "the format is not recognised");
  }
}

Traffic parse_traffic(const Source& source, const Network& network, const ReadOptions& /*options*/) {
  if (recognise(source) == Format::json) return parse_json_traffic(source, network);
  return parse_tntp_trips(source, network);
}

}  // namespace io

std::string read_text(const std::string& path) { return io::load(path).text; }

Json read_json(const std::string& path) { return parse_json(read_text(path), path); }

Network read_network(const std::string& path, const ReadOptions& options) {
  io::check_roles(options);
  return io::parse_network(io::load(path, options.encoding), options);
}

Traffic read_traffic(const std::string& path, const Network& network, const ReadOptions& options) {
  return io::parse_traffic(io::load(path, options.encoding), network, options);
}

}  // namespace netdesign
