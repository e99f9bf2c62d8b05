// The sphere under at most kPiecePoints links: all of Fock's variables but the distance. Every pass
// over the links shares it, and so does every leg of a path.

#if defined(GROUNDSWEEP_SPHERE_PIECE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_SPHERE_PIECE_INL_H
#undef GROUNDSWEEP_SPHERE_PIECE_INL_H
#else
#define GROUNDSWEEP_SPHERE_PIECE_INL_H
#endif

#include <cstddef>
#include <new>

#include "kernels/waves/sphere/diffraction-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

class SphereUnderPiece {
 public:
  HWY_NOINLINE HWY_FLATTEN explicit SphereUnderPiece(const SphereLinks& links)
      : size_(links.flat.size) {
    for (std::size_t first = 0; first < size_; first = row_ends_[rows_++]) {
      RowLanes lanes(Lanes(first, size_));
      new (&spheres_[rows_].sphere) Sphere(links, lanes);
      row_ends_[rows_] = lanes.end_of_row(size_);
    }
    const auto keep = [&](const Lanes& lanes, const Sphere& sphere, const SpherePath& path) {
      lanes.write(y1, path.y1);
      lanes.write(y2, path.y2);
      lanes.write(m, sphere.m);
      lanes.write(Sink{q_re, q_im}, sphere.q(links.flat.polarization));
      lanes.write(Sink{tm_re, tm_im}, sphere.q_vertical);
      is_raised = is_raised || any(path.y2 > 0.0);
    };
    for_each_path(links.flat.geometry, keep);
    find_runs();
  }
  SphereUnderPiece(const SphereUnderPiece&) = delete;
  SphereUnderPiece& operator=(const SphereUnderPiece&) = delete;
  ~SphereUnderPiece() {
    for (std::size_t row = 0; row < rows_; ++row) spheres_[row].sphere.~Sphere();
  }

  /// Calls evaluate(lanes, sphere, path) for each vector of links.
  template <class Evaluate>
  HWY_INLINE void for_each_path(const Geometry& geometry, const Evaluate& evaluate) const {
    for (std::size_t row = 0, first = 0; row < rows_; ++row) {
      const Sphere& sphere = spheres_[row].sphere;
      for (; first < row_ends_[row]; first += kLanes) {
        const Lanes lanes(first, size_);
        evaluate(lanes, sphere, read_path(geometry, lanes, sphere));
      }
    }
  }

  double y1[kPiecePoints], y2[kPiecePoints], m[kPiecePoints];
  double q_re[kPiecePoints], q_im[kPiecePoints], tm_re[kPiecePoints], tm_im[kPiecePoints];
  bool is_raised = false;  ///< At any link.
  /// Of points that share a link. The last start is the end.
  std::size_t runs = 1, run_starts[kPiecePoints + 1];

 private:
  /// Room for one that is made later.
  union Room {
    Room() {}   // NOLINT(modernize-use-equals-default): that would be deleted.
    ~Room() {}  // NOLINT(modernize-use-equals-default)
    Sphere sphere;
  };

  void find_runs() {
    run_starts[0] = 0;
    for_each_vector(size_ - 1, [&](const Lanes& lanes) {
      Mask same = every_lane(true);
      for (const double* column : {y1, y2, m, q_re, q_im})
        same = same & (lanes.read(column) == lanes.read(column + 1));
      for_each_lane(lanes, !same, [&](std::size_t point) { run_starts[runs++] = point + 1; });
    });
    run_starts[runs] = size_;
  }

  /// A row is a run of vectors that have one sphere.
  std::size_t size_, rows_ = 0, row_ends_[kPiecePoints / kLanes];
  Room spheres_[kPiecePoints / kLanes];
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
