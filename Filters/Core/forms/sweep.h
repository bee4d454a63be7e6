#pragma once

#include "forms/batch.h"

namespace subdiv {

/// One thread's walk over elements. It splits each into the pieces of the adaptive quadrature, evaluates
/// expressions on them a batch at a time, and then tells the class derived from it what it met, in order.
class Sweep
{
public:
  Sweep(const Space& space, const std::vector<Expression>& results, const Integration& integration,
        Sampling::Kind kind);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;
  virtual ~Sweep() = default;

  void visit_elements(Index begin, Index end);
  void visit_sides(const std::vector<BorderSide>& sides);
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

private:
  void visit(Index element, int side, Index data_face);
  void visit_patch(const Patch& geometry, const Patch& functions, int depth, int side);
  const SparseRows& extract(Index element);
  void start_functions(Index element, const SparseRows* extraction);
  void make_room()
  {
    if (batch_.size() == lanes)
      flush();
  }
  void flush();

  const Integration& integration_;
  Sampling::Kind kind_;
  Batch batch_;
  std::vector<Step> steps_;
  std::vector<double> origin_, zeros_;
  /// In turn, for the elements that a batch can have waiting.
  std::array<SparseRows, lanes + 1> extractions_;
  std::size_t extracted_ = 0;
  Buffer<Index> places_;
  Index data_face_ = 0;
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
        all[index] = {std::min(all[index].least, sweep->ranges()[index].least),
                      std::max(all[index].most, sweep->ranges()[index].most)};
    return all;
  }

private:
  std::vector<std::unique_ptr<Derived>> sweeps_;
  std::function<std::unique_ptr<Derived>()> make_;
};

} // namespace subdiv
