@set type=distinct_counter
@include common/type.sql resizes=yes space=16384
COMMENT ON TYPE distinct_counter IS 'count of distinct keys';
@include questions/distinct.sql

@set type=bloom_filter
@include common/type.sql space=131072
COMMENT ON TYPE bloom_filter IS 'set of keys that may give false positives';
@include questions/distinct.sql

--: false if the key was never added; true if it was, and sometimes if it was not
CREATE FUNCTION might_contain(s bloom_filter, key "any") RETURNS bool
  STABLE STRICT @c(bloom_filter_might_contain);

--: false if the key was never added; true if it was, and sometimes if it was not
CREATE FUNCTION might_contain(s bloom_filter, key summary_literal) RETURNS bool
  STABLE STRICT @c(bloom_filter_might_contain);
