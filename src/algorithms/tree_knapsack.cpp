#include "algorithms/tree_knapsack.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "base/vectorised.hpp"

namespace minmove {
namespace {

MINMOVE_VECTORISED void relax_shifted_copies(std::span<const Length> a, std::span<const Length> b,
                                             std::span<Length> out) {
  for (std::size_t i = 0; i < std::min(a.size(), out.size()); ++i) {
    const Length base = a[i];
    if (base >= kUnattainable) continue;
    const Length* __restrict from = b.data();
    Length* __restrict to = out.data() + i;
    const std::size_t count = std::min(b.size(), out.size() - i);
    for (std::size_t j = 0; j < count; ++j) to[j] = std::min(to[j], base + from[j]);
  }
}

/// The recurrence as a program for a stack of tables.
class KnapsackMachine {
 public:
  KnapsackMachine(std::span<const int> parent, KnapsackRule& rule, const StopCheck& stop,
                  std::size_t stretch_cells)
      : parent_(parent), rule_(rule), stop_(stop), rows_(rule.rows()), zeros_(rows_, 0) {
    order_steps();
    cut_into_stretches(stretch_cells, measure_tables());
  }

  bool run() {
    Checkpoint empty;
    return trace_stretches(0, stretch_begin_.size() - 1, empty);
  }

 private:
  static constexpr std::size_t kWorkPerPoll = std::size_t{1} << 21;
  static constexpr std::size_t kCheckpointsPerStretch = 24;  // In memory, not in number.

  /// A step takes `inputs` tables off the stack and puts one on, unless it ends a root. With two
  /// inputs it joins children of the node; otherwise it fills the node's own table.
  struct Step {
    int node = 0;
    int inputs = 0;
    int width = 0;
  };
  using Checkpoint = std::vector<std::vector<Length>>;

  bool ends_root(const Step& step) const { return step.inputs < 2 && parent_[step.node] < 0; }
  std::size_t cells_of(int width) const { return static_cast<std::size_t>(rows_) * width; }

  void order_steps() {
    const int count = static_cast<int>(parent_.size());
    std::vector<std::size_t> length(count, 1), next(count);
    std::vector<int> largest(count, -1);
    for (int v = count - 1; v >= 0; --v) {
      const int up = parent_[v];
      if (up < 0) continue;
      length[up] += length[v] + (largest[up] >= 0 ? 1 : 0);
      if (largest[up] < 0 || length[v] > length[largest[up]]) largest[up] = v;
    }
    steps_.reserve(2 * parent_.size());
    std::vector<std::size_t> begin(count);
    for (int v = 0; v < count; ++v) {
      const int up = parent_[v];
      if (up < 0) {
        begin[v] = steps_.size();
        steps_.resize(steps_.size() + length[v]);
      } else if (v == largest[up]) {
        begin[v] = begin[up];
      } else {
        begin[v] = next[up];
        next[up] += length[v] + 1;
        steps_[next[up] - 1] = {up, 2};
      }
      steps_[begin[v] + length[v] - 1] = {v, largest[v] >= 0 ? 1 : 0};
      if (largest[v] >= 0) next[v] = begin[v] + length[largest[v]];
    }
  }

  /// Sets each step's width, and returns the most cells that are ever on the stack.
  std::size_t measure_tables() {
    std::vector<int> widths;
    std::size_t live = 0, most = 1;
    for (Step& step : steps_) {
      int width = 1;
      for (int i = 0; i < step.inputs; ++i) {
        width += widths.back() - 1;
        live -= cells_of(widths.back());
        widths.pop_back();
      }
      if (step.inputs < 2) width = rule_.width(step.node, width);
      step.width = std::min(width, rule_.last_index(step.node) + 1);
      most = std::max(most, live + cells_of(step.width));
      if (ends_root(step)) continue;
      widths.push_back(step.width);
      live += cells_of(step.width);
    }
    return most;
  }

  void cut_into_stretches(std::size_t stretch_cells, std::size_t stack_cells) {
    fan_out_ = std::max<std::size_t>(4, kCheckpointsPerStretch * stretch_cells / stack_cells);
    const std::size_t budget = std::max(stretch_cells, 4 * stack_cells);
    std::size_t used = 0, most = 0;
    for (std::size_t s = 0; s < steps_.size(); ++s) {
      if (used + cells_of(steps_[s].width) > budget) {
        stretch_begin_.push_back(s);
        used = 0;
      }
      used += cells_of(steps_[s].width);
      most = std::max(most, used);
    }
    stretch_begin_.push_back(steps_.size());
    arena_ = std::make_unique_for_overwrite<Length[]>(most);
  }

  bool stopped_after(std::size_t work) {
    work_ += work;
    if (work_ < kWorkPerPoll) return false;
    work_ = 0;
    return stop_ && stop_();
  }

  bool join(KnapsackTable narrow, KnapsackTable wide, KnapsackTable out) {
    if (narrow.width > wide.width) std::swap(narrow, wide);
    std::fill_n(out.cells, cells_of(out.width), kInfinite);
    const std::size_t count = std::min(narrow.width, out.width), wide_count = wide.width;
    const std::size_t block = kWorkPerPoll / wide_count + 1;
    for (int r = 0; r < rows_; ++r) {
      for (std::size_t i = 0; i < count; i += block) {
        const std::size_t size = std::min(block, count - i);
        relax_shifted_copies({narrow.row(r) + i, size}, {wide.row(r), wide_count},
                             {out.row(r) + i, out.width - i});
        if (stopped_after(size * wide_count)) return false;
      }
    }
    return true;
  }

  /// Computes a stretch's tables, and remembers the inputs of each step.
  bool compute(std::size_t stretch, Checkpoint& start) {
    stack_.clear();
    inputs_.clear();
    for (std::vector<Length>& cells : start) {
      stack_.push_back({cells.data(), static_cast<int>(cells.size() / rows_)});
    }
    Length* unused = arena_.get();
    for (std::size_t s = stretch_begin_[stretch]; s < stretch_begin_[stretch + 1]; ++s) {
      const Step& step = steps_[s];
      const KnapsackTable out{unused, step.width};
      unused += cells_of(step.width);
      if (step.inputs == 0) inputs_.push_back({zeros_.data(), 1});
      for (int i = 0; i < step.inputs; ++i) inputs_.push_back(pop(stack_));
      if (step.inputs < 2) {
        rule_.fill(step.node, inputs_.back(), out);
      } else if (!join(inputs_.back(), inputs_[inputs_.size() - 2], out)) {
        return false;
      }
      if (stopped_after(4 * cells_of(step.width) + 64)) return false;
      if (!ends_root(step)) stack_.push_back(out);
    }
    return true;
  }

  bool advance(std::size_t stretch, Checkpoint& state) {
    if (!compute(stretch, state)) return false;
    Checkpoint after;
    for (const KnapsackTable& table : stack_) after.emplace_back(table.cells, table.row(rows_));
    state = std::move(after);
    return true;
  }

  /// Undoes a join: puts the cells of its two inputs on the stack of chosen cells.
  void split(KnapsackCell cell, KnapsackTable lower, KnapsackTable upper) {
    KnapsackCell low = cell, high = cell;
    Length least = kInfinite;
    const int last = std::min(cell.index, upper.width - 1);
    for (int i = std::max(0, cell.index - lower.width + 1); i <= last; ++i) {
      const Length cost = upper.row(cell.row)[i] + lower.row(cell.row)[cell.index - i];
      if (cost >= least) continue;
      least = cost;
      high.index = i;
      low.index = cell.index - i;
    }
    chosen_.push_back(low);
    chosen_.push_back(high);
  }

  void trace_computed(std::size_t stretch) {
    for (std::size_t s = stretch_begin_[stretch + 1]; s-- > stretch_begin_[stretch];) {
      const Step& step = steps_[s];
      const KnapsackCell cell = ends_root(step) ? KnapsackCell{} : pop(chosen_);
      const KnapsackTable input = pop(inputs_);
      if (step.inputs == 2) {
        split(cell, input, pop(inputs_));
        continue;
      }
      const KnapsackCell below = rule_.trace(step.node, input, cell);
      if (step.inputs == 1) chosen_.push_back(below);
    }
  }

  /// Traces the stretches from `end` back to `begin`, given the stack before `begin`. The depth of
  /// the recursion is the logarithm of their number to the base fan_out_.
  bool trace_stretches(std::size_t begin, std::size_t end, Checkpoint& start) {
    if (end - begin == 1) {
      if (!compute(begin, start)) return false;
      trace_computed(begin);
      return true;
    }
    const std::size_t stride = (end - begin + fan_out_ - 1) / fan_out_;
    std::vector<Checkpoint> saved{start};
    std::size_t part = begin;
    for (; part + stride < end; part += stride) {
      Checkpoint state = saved.back();
      for (std::size_t stretch = part; stretch < part + stride; ++stretch) {
        if (!advance(stretch, state)) return false;
      }
      saved.push_back(std::move(state));
    }
    for (; !saved.empty(); saved.pop_back(), part -= stride) {
      if (!trace_stretches(part, std::min(part + stride, end), saved.back())) return false;
    }
    return true;
  }

  template <class T>
  static T pop(std::vector<T>& stack) {
    const T top = stack.back();
    stack.pop_back();
    return top;
  }

  std::span<const int> parent_;
  KnapsackRule& rule_;
  const StopCheck& stop_;
  int rows_;
  std::vector<Length> zeros_;

  std::vector<Step> steps_;
  std::vector<std::size_t> stretch_begin_{0};
  std::size_t fan_out_ = 0;

  std::unique_ptr<Length[]> arena_;
  std::vector<KnapsackTable> stack_;
  std::vector<KnapsackTable> inputs_;
  std::vector<KnapsackCell> chosen_;
  std::size_t work_ = 0;
};

}  // namespace

bool run_tree_knapsack(std::span<const int> parent, KnapsackRule& rule, const StopCheck& stop,
                       std::size_t stretch_cells) {
  return KnapsackMachine(parent, rule, stop, stretch_cells).run();
}

void relax_min_plus(std::span<const Length> a, std::span<const Length> b, std::span<Length> out) {
  relax_shifted_copies(a, b, out);
}

}  // namespace minmove
