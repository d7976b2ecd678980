@set name=estimate_distinct symbol=distinct "answer=the estimated number of keys whose total is not zero"
@include questions/twins.sql rest= volatility=IMMUTABLE
