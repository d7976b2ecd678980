--: the estimated sum over all keys of the k-th power of their totals
CREATE FUNCTION estimate_moment(s @type@, k int) RETURNS float8
  IMMUTABLE STRICT @c(@type@_moment);
