@set name=range_sum symbol=range_sum
@include twins.sql rest= volatility=IMMUTABLE "answer=the total weight, as there are no constraints"
@set "answer=the estimated weight within one constraint for each dimension"
@include twins.sql "rest=, VARIADIC constraints `any`" volatility=STABLE
