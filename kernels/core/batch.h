// Columns in and columns out: what the engine hands to a kernel.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace groundsweep::kernels {

enum class Polarization : std::uint8_t { kVertical, kHorizontal };

/// A loop is named for its plane. The horizontal dipole and the vertical loop's axis lie along x.
enum class Source : std::uint8_t {
  kVerticalDipole,
  kHorizontalDipole,
  kHorizontalLoop,
  kVerticalLoop
};

constexpr bool is_loop(Source source) {
  return source == Source::kHorizontalLoop || source == Source::kVerticalLoop;
}

/// The values of the `status` output.
enum Status : std::uint8_t {
  kGood = 0,
  kOutsideValidity = 1,  ///< The value is what the method's formula gives.
  kUndefined = 2,        ///< A requested output is NaN.
  /// It has a value, but the kernel gave it up and wrote NaN. A search must know that, and users
  /// see kUndefined.
  kAbandoned = 3,
};

/// One input over a batch, in SI units, degrees or decibels.
struct Column {
  const double* values = nullptr;  ///< Null for an optional input that was not given.
  bool uniform = false;            ///< values[0] holds for every point.

  double operator[](std::size_t point) const { return values[uniform ? 0 : point]; }
  Column from(std::size_t point) const {
    return {uniform || !values ? values : values + point, uniform};
  }
};

/// Where one output goes. A real output uses `re` alone; a complex one needs both parts.
struct Sink {
  double* re = nullptr;  ///< Null when the output is not wanted.
  double* im = nullptr;

  bool wanted() const { return re != nullptr; }
  /// Of a complex column.
  Sink from(std::size_t point) const { return {re + point, im + point}; }
};

/// One axis of a block of a sweep, as the user gave it. Every input is a smooth function of an
/// axis's numbers, wherever that input is not NaN.
struct Axis {
  std::size_t size = 1;
  const double* values = nullptr;  ///< Null for labels.
};

inline constexpr std::size_t kMaxInputs = 16;
inline constexpr std::size_t kMaxOutputs = 16;

/// Points to evaluate, as a structure of arrays that need no alignment or padding. The inputs
/// and outputs are in the order of their kernel's names (kernel.h).
struct Batch {
  std::size_t size = 0;
  /// If the points are a block of a sweep, its axes, the last fastest; else empty. A kernel may
  /// share work along these axes, so its last digits may depend on the block, but on nothing else.
  std::span<const Axis> axes;
  std::array<Column, kMaxInputs> inputs{};
  int method = 0;
  Polarization polarization = Polarization::kVertical;
  Source source = Source::kVerticalDipole;
  std::array<Sink, kMaxOutputs> outputs{};
  /// Always written, and never kUndefined. An undefined output is NaN, and the caller, which knows
  /// what the user asked for, flags it.
  std::uint8_t* status = nullptr;
};

}  // namespace groundsweep::kernels
