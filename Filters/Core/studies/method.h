#pragma once

#include "equations/problem.h"

#include <array>
#include <memory>

namespace subdiv {

class Context;
class Model;
class Space;

/// A kind of element. All of them live on the exact limit surface, and go through the same assembly.
struct Method
{
  const char* name;
  int degree;
  enum class Basis
  {
    subdivision,
    lagrange,
    bernstein
  } basis;

  bool is_spline() const { return basis == Basis::subdivision; }
};

constexpr std::array<Method, 5> all_methods{{{"Catmull-Clark", 3, Method::Basis::subdivision},
                                             {"Lagrange 1", 1, Method::Basis::lagrange},
                                             {"Lagrange 2", 2, Method::Basis::lagrange},
                                             {"Lagrange 3", 3, Method::Basis::lagrange},
                                             {"Bezier 3", 3, Method::Basis::bernstein}}};

/// Throws InputError if there is none of that name.
Method method_named(const std::string& name);

/// 1 if the method needs quads and the mesh has other polygons, else 0.
int lowest_level(Method method, const Model& model);

/// `discretisation` as the method can take it. Polynomial elements are refined uniformly, and get at least
/// degree + 1 Gauss points: with fewer, their matrices are singular or their order is lost.
Discretisation suited_to(Method method, Discretisation discretisation);

/// Throws LimitError unless a solve by the method on that many uniform levels fits in memory.
void require_method_fits(Method method, const Model& model, int levels);

/// The method's space on the model's domain, for a discretisation that is suited to it.
/// Throws InputError below lowest_level(), and LimitError.
std::shared_ptr<const Space> space_of(Method method, const Model& model, const Discretisation& discretisation,
                                      Context& context);

} // namespace subdiv
