#pragma once

#include "forms/batch.h"
#include "forms/interpolator.h"

namespace subdiv {

/// One thread's walk over elements. It splits each into the pieces of the adaptive quadrature, evaluates
/// expressions on them a batch at a time, and then tells the class derived from it what it met, in order.
class Sweep
{
public:
  /// Keeps references to `space`, `formulas` and `bindings`.
  Sweep(const Space& space, const Formulas& formulas, Quadrature quadrature, const Bindings& bindings);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;
  virtual ~Sweep() = default;

  void visit_elements(Index begin, Index end);
  const std::vector<Range>& ranges() const { return batch_.ranges(); }

protected:
  /// A walk down the tree of an element's pieces, as operations on a stack.
  struct Step
  {
    enum class Kind
    {
      divide, ///< push a patch of `number` nodes, which its children will add to
      piece,  ///< push the piece in lane `number`, whose functions are in `table`
      lift,   ///< pop a child, and add it to its parent through `weights`
      finish  ///< pop element `number`
    };
    Kind kind;
    Index number;
    const Table* table = nullptr;
    const SparseRows* weights = nullptr;
  };

  virtual void consume(const std::vector<Step>& steps, const Batch& batch) = 0;

  const Space& space_;
  /// The table of a plain tile, which most pieces have.
  const Table& plain_table_;
  const LineTable line_;

private:
  void visit(Index element);
  void visit_patch(const Patch& geometry, const Patch& functions, int depth);
  const SparseRows& extract(Index element);
  void start_functions(Index element, const SparseRows* extraction);
  void make_room()
  {
    if (used_lanes_ == lanes)
      flush();
  }
  /// Takes the next lane for the piece that is being visited.
  int open_lane(const Table& table);
  void flush();

  Quadrature quadrature_;
  const Bindings& bindings_;
  Batch batch_;
  Interpolator geometry_, functions_;
  int used_lanes_ = 0;
  std::array<Index, lanes> control_faces_{};
  std::vector<Step> steps_;
  std::vector<double> origin_, zeros_;
  /// In turn, for the elements that a batch can have waiting.
  std::array<SparseRows, lanes + 1> extractions_;
  std::size_t extracted_ = 0;
  Buffer<Index> places_;
  Index control_face_ = 0;
  /// Whether a plain tile needs nothing but the positions of its nodes, which can go straight into the batch.
  bool only_positions_ = false;
};

/// Lets each thread make its own Sweep when it first needs one.
template <class Derived>
class Sweeps
{
public:
  Sweeps(int threads, std::function<std::unique_ptr<Derived>()> make) : sweeps_(threads), make_(std::move(make)) {}

  Derived& operator[](int worker)
  {
    if (!sweeps_[worker])
      sweeps_[worker] = make_();
    return *sweeps_[worker];
  }

  std::vector<Range> ranges()
  {
    std::vector<Range> all = (*this)[0].ranges();
    for (const auto& sweep : sweeps_)
      for (std::size_t index = 0; sweep && index < all.size(); ++index)
        all[index].widen(sweep->ranges()[index]);
    return all;
  }

private:
  std::vector<std::unique_ptr<Derived>> sweeps_;
  std::function<std::unique_ptr<Derived>()> make_;
};

} // namespace subdiv
