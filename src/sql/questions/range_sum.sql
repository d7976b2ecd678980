@set name=range_sum symbol=range_sum
@include questions/twins.sql rest= volatility=IMMUTABLE "answer=the total weight, as there are no constraints"
@set "answer=the estimated weight within one constraint for each dimension"
@include questions/twins.sql "rest=, VARIADIC constraints `any`" volatility=STABLE
@include questions/twins.sql "rest=, VARIADIC constraints summary_literal[]" volatility=STABLE
@if dimensions
-- One untyped constraint beside a typed one. Longer mixtures need casts.
@include questions/twins.sql "rest=, first summary_literal, VARIADIC constraints `any`" volatility=STABLE
@include questions/twins.sql "rest=, first `any`, second summary_literal" volatility=STABLE
@end
