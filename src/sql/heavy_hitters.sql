@set "answer=the keys that are estimated to hold more than a fraction of the total weight"
@include hot_keys.sql name=heavy_hitters "argument=fraction float8"
