#pragma once

/// The formula language: parse() gives an Expression, which has exact derivatives, and evaluate_at() or a Program
/// computes it at many points.

#include "expression/evaluate_at.h"
#include "expression/expression.h"
#include "expression/program.h"
