// The types that the common tests run on.
#pragma once

#include <gtest/gtest.h>

#include "core/sampling/range_sample.h"
#include "core/sampling/varopt_sample.h"

namespace summaries::test {

using SummaryTypes = testing::Types<VarOptSample, RangeSample>;

}  // namespace summaries::test
