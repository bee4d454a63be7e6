#include "expression/instructions.h"

#include "expression/program.h"

#include <cmath>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "expression/instructions.cxx"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {
namespace interpreter {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, Program::padding>;
using Pack = hn::Vec<Tag>;
constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);

/// The arrays of one instruction.
struct Streams
{
  const double *a, *b, *c;
  double* result;
  std::size_t count;
};

template <class Function>
HWY_INLINE void map(Streams streams, Function function)
{
  for (std::size_t i = 0; i < streams.count; i += lanes) {
    const Pack a = hn::LoadU(tag, streams.a + i), b = hn::LoadU(tag, streams.b + i), c = hn::LoadU(tag, streams.c + i);
    hn::Store(function(a, b, c), tag, streams.result + i);
  }
}

HWY_NOINLINE void map_scalar(Operation operation, Streams streams)
{
  for (std::size_t i = 0; i < streams.count; ++i)
    streams.result[i] = compute(operation, streams.a[i], streams.b[i], streams.c[i]);
}

/// Highway's approximations hold within a range. The C library serves the other arguments, NaN among them.
template <class Function>
HWY_INLINE void map_within(double low, double high, Operation operation, Streams streams, Function function)
{
  for (std::size_t i = 0; i < streams.count; i += lanes) {
    const Pack a = hn::LoadU(tag, streams.a + i);
    const auto inside = hn::And(hn::Ge(a, hn::Set(tag, low)), hn::Le(a, hn::Set(tag, high)));
    Pack value = function(hn::IfThenElse(inside, a, hn::Set(tag, 1)));
    if (HWY_UNLIKELY(!hn::AllTrue(tag, inside))) {
      map_scalar(operation, {streams.a + i, streams.a + i, streams.a + i, streams.result + i, lanes});
      value = hn::IfThenElse(inside, value, hn::Load(tag, streams.result + i));
    }
    hn::Store(value, tag, streams.result + i);
  }
}

constexpr double inverse_factorial(int n)
{
  double factorial = 1;
  for (int factor = 2; factor <= n; ++factor)
    factorial *= factor;
  return 1 / factorial;
}

/// The sum over k of (-square)^k / (First + 2k)!, as far as double precision needs up to pi/4.
template <int First>
HWY_INLINE Pack alternating_series(Pack square)
{
  constexpr double coefficient = inverse_factorial(First);
  if constexpr (First >= 15)
    return hn::Set(tag, coefficient);
  else
    return hn::NegMulAdd(square, alternating_series<First + 2>(square), hn::Set(tag, coefficient));
}

/// A derivative needs both, and together they cost less than Highway's Sin() alone.
HWY_NOINLINE void sine_and_cosine(const double* angles, std::size_t count, double* sines, double* cosines)
{
  const hn::RebindToUnsigned<Tag> bits;
  // Adding this rounds to a whole number, and leaves that in the low bits.
  const Pack rounder = hn::Set(tag, 0x1.8p52);
  constexpr double most = 1e6;
  auto beyond = hn::FirstN(tag, 0);
  for (std::size_t i = 0; i < count; i += lanes) {
    const Pack angle = hn::LoadU(tag, angles + i);
    beyond = hn::Or(beyond, hn::Gt(hn::Abs(angle), hn::Set(tag, most)));
    const Pack shifted = hn::MulAdd(angle, hn::Set(tag, 0.6366197723675814), rounder),
               quarters = hn::Sub(shifted, rounder);
    // Cody and Waite's reduction: pi/2 in three parts, of which the first two multiply exactly.
    Pack rest = hn::NegMulAdd(quarters, hn::Set(tag, 0x1.921fb544p0), angle);
    rest = hn::NegMulAdd(quarters, hn::Set(tag, 0x1.0b4611a6p-34), rest);
    rest = hn::NegMulAdd(quarters, hn::Set(tag, 0x1.3198a2e037073p-69), rest);
    const Pack square = hn::Mul(rest, rest);
    const Pack sine = hn::NegMulAdd(hn::Mul(square, rest), alternating_series<3>(square), rest);
    const Pack cosine = alternating_series<0>(square);

    const auto quadrant = hn::BitCast(bits, shifted);
    const auto odd = hn::RebindMask(tag, hn::TestBit(quadrant, hn::Set(bits, 1)));
    const Pack half_turn = hn::And(hn::BitCast(tag, hn::ShiftLeft<62>(quadrant)), hn::SignBit(tag));
    hn::Store(hn::Xor(hn::IfThenElse(odd, cosine, sine), half_turn), tag, sines + i);
    hn::Store(hn::Xor(hn::IfThenElse(odd, hn::Neg(sine), cosine), half_turn), tag, cosines + i);
  }
  if (hn::AllFalse(tag, beyond))
    return;
  for (std::size_t i = 0; i < count; ++i)
    if (std::abs(angles[i]) > most) {
      sines[i] = std::sin(angles[i]);
      cosines[i] = std::cos(angles[i]);
    }
}

HWY_INLINE Pack one_if(hn::Mask<Tag> condition)
{
  return hn::IfThenElseZero(condition, hn::Set(tag, 1));
}

HWY_INLINE Pack keep_nan(Pack operand, Pack otherwise)
{
  return hn::IfThenElse(hn::Eq(operand, operand), otherwise, operand);
}

HWY_INLINE void execute_one(Operation operation, Streams streams)
{
  constexpr double tiny = std::numeric_limits<double>::min(), huge = 1e300;
  switch (operation) {
  case Operation::add:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return hn::Add(a, b); });
  case Operation::subtract:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return hn::Sub(a, b); });
  case Operation::multiply:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return hn::Mul(a, b); });
  case Operation::divide:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return hn::Div(a, b); });
  case Operation::multiply_add:
    return map(streams, [](Pack a, Pack b, Pack c) HWY_ATTR { return hn::Add(hn::Mul(a, b), c); });
  case Operation::multiply_subtract:
    return map(streams, [](Pack a, Pack b, Pack c) HWY_ATTR { return hn::Sub(hn::Mul(a, b), c); });
  case Operation::subtract_product:
    return map(streams, [](Pack a, Pack b, Pack c) HWY_ATTR { return hn::Sub(c, hn::Mul(a, b)); });
  case Operation::multiply_twice:
    return map(streams, [](Pack a, Pack b, Pack c) HWY_ATTR { return hn::Mul(hn::Mul(a, b), c); });
  case Operation::negate:
    return map(streams, [](Pack a, Pack, Pack) HWY_ATTR { return hn::Neg(a); });
  case Operation::chain:
    return map(streams, [](Pack a, Pack b, Pack)
                            HWY_ATTR { return hn::IfThenZeroElse(hn::Eq(b, hn::Zero(tag)), hn::Mul(a, b)); });
  case Operation::select:
    return map(streams, [](Pack a, Pack b, Pack c)
                            HWY_ATTR { return keep_nan(a, hn::IfThenElse(hn::Eq(a, hn::Zero(tag)), c, b)); });
  case Operation::less:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return one_if(hn::Lt(a, b)); });
  case Operation::less_equal:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return one_if(hn::Le(a, b)); });
  case Operation::equal:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return one_if(hn::Eq(a, b)); });
  case Operation::not_equal:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return one_if(hn::Not(hn::Eq(a, b))); });
  case Operation::minimum:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return keep_nan(a, hn::IfThenElse(hn::Lt(a, b), a, b)); });
  case Operation::maximum:
    return map(streams, [](Pack a, Pack b, Pack) HWY_ATTR { return keep_nan(a, hn::IfThenElse(hn::Gt(a, b), a, b)); });
  case Operation::abs:
    return map(streams, [](Pack a, Pack, Pack) HWY_ATTR { return hn::Abs(a); });
  case Operation::sqrt:
    return map(streams, [](Pack a, Pack, Pack) HWY_ATTR { return hn::Sqrt(a); });
  case Operation::exp:
    return map_within(-huge, 706, operation, streams,
                      [](Pack a) HWY_ATTR { return hn::Exp(tag, hn::Max(a, hn::Set(tag, -1001))); });
  case Operation::log:
    return map_within(tiny, huge, operation, streams, [](Pack a) HWY_ATTR { return hn::Log(tag, a); });
  default:
    return map_scalar(operation, streams);
  }
}

} // namespace interpreter

void execute_instructions(const std::vector<Instruction>& instructions, RegisterBatch batch)
{
  for (const Instruction& instruction : instructions) {
    const auto& [a, b, c] = instruction.operands;
    double* result = batch.target(instruction.result);
    if (instruction.operation == Operation::sin)
      interpreter::sine_and_cosine(batch.source(a), batch.count, result, batch.target(instruction.cosine));
    else
      interpreter::execute_one(instruction.operation,
                               {batch.source(a), batch.source(b), batch.source(c), result, batch.count});
  }
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(execute_instructions);

void execute(const std::vector<Instruction>& instructions, const RegisterBatch& batch)
{
  HWY_DYNAMIC_DISPATCH(execute_instructions)(instructions, batch);
}

} // namespace subdiv
#endif
