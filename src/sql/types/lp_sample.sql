@set type=lp_sample resizes=yes space=1048576 linear=yes
@include common/type.sql
COMMENT ON TYPE lp_sample IS 'sample of keys in proportion to a power of their totals, which may have either sign';
@include questions/items.sql
@include questions/ranked_keys_function.sql name=top_items "argument=n int" "answer=the n sampled keys whose totals are largest in magnitude"
