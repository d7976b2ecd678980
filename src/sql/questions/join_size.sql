@set name=estimate_join_size symbol=join_size "answer=the estimated sum over all keys of the product of their two weights"
@include questions/twins.sql "rest=, b @type@" pair=yes volatility=IMMUTABLE
