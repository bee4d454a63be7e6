#pragma once

#include "algebra/block_matrix.h"
#include "forms/integration.h"

#include <map>

namespace subdiv {

/// An affine form as the equation matrix x = load.
struct Assembled
{
  /// Integrals over faces are in the interiors of its blocks, and the others in their boundaries.
  /// It has as many fields as there are trial functions.
  BlockMatrix matrix;
  /// One for each test function. Any beyond the fields of the matrix are further right-hand sides.
  std::vector<Vector> loads;
  /// Of each requirement.
  std::vector<Range> ranges;
  /// True if the matrix is symmetric by the structure of the form.
  bool symmetric = true;

  /// The loads one after the other.
  Vector load() const;
  /// The matrix of a single field.
  Operator& scalar() { return matrix.blocks[0]; }
};

/// A form that is compiled once, and integrated for any values of its symbols. One thread calls it at a time.
class Assembler
{
public:
  /// Keeps a reference to `space`. The system has at least `fields` fields. `pattern` is sparsity_of(space), or is made
  /// when it is needed. The requirements are checked on the faces, or if the form has none, on all its domains.
  Assembler(const Space& space, const Form& form, Quadrature quadrature = {},
            std::vector<Requirement> requirements = {}, int fields = 1,
            std::shared_ptr<const RunPattern> pattern = nullptr);
  Assembler(Assembler&&) noexcept;
  ~Assembler();

  /// Throws InputError if the form is not affine, or a requirement is not met.
  Assembled system(const Bindings& bindings, Context& context) { return run(true, bindings, context); }
  /// The same without the matrix.
  Assembled loads(const Bindings& bindings, Context& context) { return run(false, bindings, context); }

private:
  struct Part;

  Assembled run(bool with_matrix, const Bindings& bindings, Context& context);

  const Space& space_;
  Quadrature quadrature_;
  std::vector<Requirement> requirements_;
  int trial_fields_, test_fields_;
  std::shared_ptr<const RunPattern> pattern_;
  /// The integrals over all faces, and each of the others.
  std::vector<Part> parts_;
};

/// The matrix of an integral of one field on each element apart: on `elements` if it is over faces, and otherwise on
/// those that its Edges or points lie in.
std::map<Index, Matrix> element_matrices(const Space& space, const Integral& integral,
                                         const std::vector<Index>& elements, const Integration& integration,
                                         Context& context);

/// For a form that is assembled once.
Assembled assemble(const Space& space, const Form& form, const Integration& integration, Context& context,
                   std::shared_ptr<const RunPattern> pattern = nullptr);

} // namespace subdiv
