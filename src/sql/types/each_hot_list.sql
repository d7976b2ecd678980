-- What frequent_items, concise_sample and counting_sample have.

@include common/type.sql
@include questions/items.sql
@include questions/frequency.sql
@include questions/heavy_hitters.sql
@include questions/ranked_keys_function.sql name=top_items "argument=n int" "answer=the n heaviest keys"
