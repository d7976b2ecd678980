@set "answer=the keys that are estimated to hold more than a fraction of the total weight"
@include questions/ranked_keys_function.sql name=heavy_hitters "argument=fraction float8"
