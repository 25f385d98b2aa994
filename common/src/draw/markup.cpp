#include "markup.hpp"

#include <fmt/core.h>

namespace netdesign::draw {
namespace {

// The length of the well-formed character that `text` starts with; 0 if there is none that XML allows.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  unsigned code = lead & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) return 0;
    code = code << 6 | (next & 0x3F);
  }
  const bool overlong = code < (length == 4 ? 0x10000U : length == 3 ? 0x800U : 0x80U);
  const bool excluded = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
  return overlong || excluded || code > 0x10FFFF ? 0 : length;
}

// In units of the font size. A character's whole width is booked on its first byte.
double byte_width(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  if (code >= 0xE0) return 1.0;
  if (code >= 0xC0) return 0.7;
  if (code >= 0x80) return 0;
  if (std::string_view(" iljtfrI.,:;'!|()[]/-").find(byte) != std::string_view::npos) return 0.32;
  if (std::string_view("mwMW@%").find(byte) != std::string_view::npos) return 0.92;
  return code >= 'A' && code <= 'Z' ? 0.73 : 0.57;
}

}  // namespace

std::string clean_text(std::string_view text) {
  std::string clean;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    const bool control = static_cast<unsigned char>(text.front()) < 0x20;
    clean += length == 0 ? "\xEF\xBF\xBD" : control ? " " : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return clean;
}

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char byte : clean_text(text)) {
    if (byte == '<') {
      escaped += "&lt;";
    } else if (byte == '>') {
      escaped += "&gt;";
    } else if (byte == '&') {
      escaped += "&amp;";
    } else if (byte == '"') {
      escaped += "&quot;";
    } else {
      escaped += byte;
    }
  }
  return escaped;
}

double text_width(std::string_view text, double size) {
  double width = 0;
  for (const char byte : text) width += byte_width(byte);
  return width * size;
}

std::string shorten(std::string_view text, double size, double width) {
  if (text_width(text, size) <= width) return std::string(text);
  std::size_t kept = 0;
  for (double used = size; kept < text.size(); ++kept) {
    used += byte_width(text[kept]) * size;
    if (used > width) break;
  }
  return std::string(text.substr(0, kept)) + "\xE2\x80\xA6";
}

std::vector<std::string> wrap(std::string_view text, double size, double width) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(' '), text.size());
    const std::string word = shorten(text.substr(0, end), size, width);
    text.remove_prefix(std::min(end + 1, text.size()));
    if (lines.empty() || text_width(lines.back() + ' ' + word, size) > width) {
      lines.push_back(word);
    } else {
      lines.back() += ' ' + word;
    }
  }
  return lines;
}

std::string legend_number(double value) {
  if (std::abs(value) < 100 || std::abs(value) >= 1e7) return fmt::format("{:.3g}", value);
  return fmt::format("{:.0f}", value);
}

std::string path_data(const Curve& curve) {
  const auto point = [](Point at) { return fmt::format("{:.5g} {:.5g}", at.x, at.y); };
  if (curve.straight) return fmt::format("M{}L{}", point(curve.start), point(curve.end));
  return fmt::format("M{}C{} {} {}", point(curve.start), point(curve.first), point(curve.second),
                     point(curve.end));
}

std::string text_element(Point at, std::string_view text, std::string_view attributes) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}"{}{}>{}</text>)", at.x, at.y,
                     attributes.empty() ? "" : " ", attributes, escape(text));
}

std::string pinned(Point at, std::string_view markup) {
  return fmt::format(R"svg(<g class="pin" transform="translate({:.5g} {:.5g})">{}</g>)svg", at.x, at.y,
                     markup);
}

}  // namespace netdesign::draw
