// The search of core/city_tree.hpp, with a node's 32 children in vectors.
#if defined(SWARMTSP_NEAREST_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARMTSP_NEAREST_INL
#undef SWARMTSP_NEAREST_INL
#else
#define SWARMTSP_NEAREST_INL
#endif

#include <bit>

#include "backend/cpu/lanes-inl.hpp"
#include "core/city_tree.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {

class NearestSearch {
 public:
  NearestSearch(const core::CityTreeView& tree, City from, std::uint32_t* unvisited)
      : tree_(tree), from_(tree.spot(from)), unvisited_(unvisited) {}

  City run() {
    visit(tree_.levels - 1, 0);
    return core::city_of(best_);
  }

 private:
  static constexpr int vectors = core::fan_out / lanes;

  // The bits of squared distances, which order as the distances do.
  struct Squares {
    Ints part[vectors];
  };

  template <bool Leaf>
  [[nodiscard]] HWY_INLINE Squares squares_to(const core::ChildSpots& low,
                                              const core::ChildSpots& high) const {
    Squares squares;
    for (int part = 0; part < vectors; ++part) {
      Floats square = hn::Zero(floats);
      for (int axis = 0; axis < core::axes; ++axis) {
        const Floats from = hn::Set(floats, from_[axis]);
        Floats inside = hn::Load(floats, &low.along[axis][part * lanes]);
        if (!Leaf)
          inside =
              hn::Min(hn::Max(from, inside), hn::Load(floats, &high.along[axis][part * lanes]));
        const Floats gap = inside - from;
        square = axis == 0 ? gap * gap : square + gap * gap;
      }
      squares.part[part] = hn::BitCast(ints, square);
    }
    return squares;
  }

  // The nearest of the children in `open`, with its index for a city.
  static HWY_INLINE core::Nearness nearest_child(const Squares& squares, std::uint32_t open) {
    const Ints open_bits = hn::BitCast(ints, hn::Set(bits, open));
    const Ints far = hn::Set(ints, std::numeric_limits<std::int32_t>::max());
    Ints least = far;
    for (int part = 0; part < vectors; ++part) {
      const Ints bit = hn::Shl(hn::Set(ints, 1), hn::Iota(ints, part * lanes));
      least = hn::Min(least, hn::IfThenElse(hn::TestBit(open_bits, bit), squares.part[part], far));
    }
    least = hn::MinOfLanes(ints, least);
    std::uint32_t equal = 0;
    for (int part = 0; part < vectors; ++part) {
      equal |= mask_bits(ints, squares.part[part] == least) << (part * lanes);
    }
    return core::nearness(core::same_bits<float>(hn::GetLane(least)),
                          std::countr_zero(equal & open));
  }

  HWY_INLINE void visit_leaf(int node) {
    const std::uint32_t open = unvisited_[node];
    if (open == 0) return;
    const core::Nearness child =
        nearest_child(squares_to<true>(tree_.leaves[node], tree_.leaves[node]), open);
    best_ = core::lesser(best_, child + core::CityTreeView::first_city(0, node, 0));
  }

  void visit(int level, int node) {
    if (level == 0) return visit_leaf(node);
    const core::ChildBoxes& boxes = tree_.branch(level, node);
    const Squares squares = squares_to<false>(boxes.low, boxes.high);
    std::uint32_t& word = unvisited_[tree_.first_word[level] + node];
    for (std::uint32_t open = word; open != 0;) {
      const core::Nearness nearest = nearest_child(squares, open);
      const int child = core::city_of(nearest);
      if (nearest - child + core::CityTreeView::first_city(level, node, child) >= best_) return;
      open &= ~core::bit_of(child);
      const int below = node * core::fan_out + child;
      if (level == 1) {
        visit_leaf(below);
      } else {
        visit(level - 1, below);
      }
      word &= ~(unvisited_[tree_.first_word[level - 1] + below] == 0 ? core::bit_of(child) : 0);
    }
  }

  const core::CityTreeView& tree_;
  core::Spot from_;
  std::uint32_t* unvisited_;
  core::Nearness best_ = core::nothing_near;
};

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
