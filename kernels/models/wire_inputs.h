// The inputs that describe the wire, in every model that solves for its current.
#pragma once

#include <initializer_list>
#include <vector>

#include "kernels/core/batch.h"
#include "kernels/waves/wires/shape.h"

namespace groundsweep::kernels {

/// For a wire of this length in metres. A gap that is not given is a fiftieth of it, and a metal
/// that is not given is perfect.
template <class Call>
wire::Shape wire_shape(const Call& call, std::size_t point, double length) {
  constexpr double kGapsInALength = 50;
  const auto given_or = [&](const Column& column, double usual) {
    return column.values != nullptr ? column[point] : usual;
  };
  const double k = kWavenumberPerHertz * call.input("frequency")[point];
  return {
      .length = k * length,
      .radius = k * call.input("radius")[point],
      .gap = k * given_or(call.input("gap"), length / kGapsInALength),
      .conductivity = given_or(call.input("wire_conductivity"), kInfinity) * kVacuumImpedance / k};
}

/// Those that wire_shape() reads, those of the ground, and some more.
template <class Call>
std::vector<Column> columns_of_wire(const Call& call, std::initializer_list<Column> more) {
  std::vector<Column> all = call.earth().columns();
  all.insert(all.end(), {call.input("radius"), call.input("gap"), call.input("wire_conductivity")});
  all.insert(all.end(), more);
  return all;
}

}  // namespace groundsweep::kernels
