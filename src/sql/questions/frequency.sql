@set name=estimate_frequency symbol=frequency "answer=the estimated weight of a key"
@include questions/twins.sql "rest=, key `any`" volatility=STABLE
@include questions/twins.sql "rest=, key summary_literal" volatility=STABLE
