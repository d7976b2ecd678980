@set name=estimate_distinct symbol=distinct "answer=the estimated number of keys whose total is not zero"
@include twins.sql rest= volatility=IMMUTABLE
