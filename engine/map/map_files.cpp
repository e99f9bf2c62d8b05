#include "engine/map/map_files.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "engine/output/csv.h"
#include "engine/output/json.h"
#include "engine/text/text.h"

namespace groundsweep {
namespace {

/// To about a centimetre.
std::string coordinates(Position position) {
  return fmt::format("{:.7f},{:.7f}", position.longitude, position.latitude);
}

std::string geojson_geometry(const std::vector<Ring>& rings) {
  std::vector<std::string> polygons;
  for (const Ring& ring : rings) {
    std::vector<std::string> positions;
    for (const Position position : ring) positions.push_back(coordinates(position));
    polygons.push_back(fmt::format("[[[{}]]]", fmt::join(positions, "], [")));
  }
  if (polygons.empty()) return "null";
  if (polygons.size() == 1)
    return fmt::format(R"({{"type": "Polygon", "coordinates": {}}})", polygons[0]);
  return fmt::format(R"({{"type": "MultiPolygon", "coordinates": [{}]}})",
                     fmt::join(polygons, ", "));
}

std::string xml_text(std::string_view text) {
  std::string safe;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    // XML has no form at all for the other control characters, nor for U+FFFE and U+FFFF.
    const bool is_barred =
        text.substr(i, 3) == "\xEF\xBF\xBE" || text.substr(i, 3) == "\xEF\xBF\xBF";
    if (std::string_view("<>&\"'\n\r\t").find(c) != std::string_view::npos) {
      safe += fmt::format("&#{};", static_cast<int>(c));
    } else {
      safe += is_barred || static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    if (is_barred) i += 2;
  }
  return safe;
}

std::string kml_geometry(const std::vector<Ring>& rings) {
  std::string text;
  for (const Ring& ring : rings) {
    text += "<Polygon><tessellate>1</tessellate><outerBoundaryIs><LinearRing><coordinates>\n";
    for (const Position position : ring) text += coordinates(position) + '\n';
    text += "</coordinates></LinearRing></outerBoundaryIs></Polygon>\n";
  }
  return rings.size() > 1 ? "<MultiGeometry>\n" + text + "</MultiGeometry>\n" : text;
}

}  // namespace

std::string as_geojson(std::span<const Contour> contours, Position site) {
  std::string text = R"({"type": "FeatureCollection", "features": [)";
  for (const Contour& contour : contours) {
    text += &contour == contours.data() ? "\n" : ",\n";
    text += R"({"type": "Feature", "properties": {"name": )";
    append_quoted(text, contour.name);
    for (const auto& [key, value] : contour.properties) {
      append_quoted(text += ", ", key);
      text += ": ";
      if (const double* number = std::get_if<double>(&value)) {
        append_json_number(text, *number);
      } else {
        append_quoted(text, std::get<std::string>(value));
      }
    }
    text += R"(}, "geometry": )" + geojson_geometry(contour.outline(site)) + '}';
  }
  return text + "\n]}\n";
}

std::string as_kml(std::span<const Contour> contours, Position site) {
  // The colours of the charts, as blue, green and red.
  constexpr std::array kColours{"b27200", "005ed5", "739e00", "a779cc", "009fe6", "e9b456"};
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n<name>Contours</name>\n";
  for (std::size_t i = 0; i < contours.size(); ++i) {
    text += fmt::format(
        "<Placemark>\n<name>{0}</name>\n<Style><LineStyle><color>ff{1}</color><width>2</width>"
        "</LineStyle><PolyStyle><color>30{1}</color></PolyStyle></Style>\n<ExtendedData>\n",
        xml_text(contours[i].name), kColours[i % kColours.size()]);
    for (const auto& [key, value] : contours[i].properties) {
      text += fmt::format("<Data name=\"{}\"><value>", xml_text(key));
      if (const double* number = std::get_if<double>(&value)) {
        append_csv_number(text, *number);
      } else {
        text += xml_text(std::get<std::string>(value));
      }
      text += "</value></Data>\n";
    }
    text += "</ExtendedData>\n" + kml_geometry(contours[i].outline(site)) + "</Placemark>\n";
  }
  return text + "</Document>\n</kml>\n";
}

}  // namespace groundsweep
