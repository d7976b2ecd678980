# Summary tables under transactions that overlap in a chosen order.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server same_rows tables_read create_tables tables_agree);

# With no worker, only these sessions take locks.
my $node = start_table_server('main', 'summaries.maintenance = off');
create_tables($node, 'work');
local $ENV{PGUSER} = 'keeper';

# An error ends a session, and with it the test. Only one session runs at a time, so one that had
# to wait would reach its lock_timeout.
my ($one, $two, $three) = map { $node->background_psql('work') } 1 .. 3;
$_->query_safe(q{SET lock_timeout = '5s'}) for $one, $two, $three;

# Two writers each take less than half of a backing sample, and together more. A third has deleted
# rows that only the redrawn sample holds.
$one->query_safe(<<'SQL');
CREATE TABLE numbered AS SELECT generate_series(1, 1000) AS id;
CREATE TABLE by_hash AS
SELECT key AS id, min(size) AS place FROM generate_series(1, 40) size,
       summary_items((SELECT distinct_sample_agg(id, size) FROM numbered), NULL::int) GROUP BY key;
SELECT summary_table_create('backed', 'SELECT distinct_sample_agg(id, 16) AS s FROM numbered');
SQL
my $delete_places = 'BEGIN; DELETE FROM numbered n USING by_hash h WHERE n.id = h.id AND place BETWEEN';
my $places_held = q{SELECT min(place), max(place), count(*), (SELECT stale FROM summary_tables WHERE name = 'backed')
                    FROM backed, summary_items(s, NULL::int) LEFT JOIN by_hash ON id = key};
$one->query_safe("$delete_places 1 AND 5");
$two->query_safe("$delete_places 6 AND 10");
$three->query_safe("$delete_places 23 AND 26");
is($one->query_safe($places_held), '6|16|11|0', 'a backing sample lacks only the deletes that a session sees');
$_->query_safe('COMMIT') for $one, $two;
is($one->query_safe($places_held), '11|26|16|1', 'two commits together leave it thin');
$one->query_safe(q{SELECT summary_table_refresh('backed')});
$three->query_safe('COMMIT');
is($one->query_safe($places_held), '11|22|12|0', 'a delete that spans its redrawing is taken out of the new sample');

for my $source (qw(plain parted)) {
    my $refresh = "SELECT summary_table_refresh('${source}_linear'), summary_table_refresh('${source}_sampled')";
    my $faults = "TABLE ${source}_linear_faults UNION ALL TABLE ${source}_sampled_faults";
    my $write = sub {
        my ($session, $writer, $group) = @_;
        $session->query_safe(<<"SQL");
INSERT INTO $source VALUES ($writer, $group, 7, 1), ($writer, $group, 150, 2), ($writer, $group, 151, 2);
UPDATE $source SET weight = weight + 1 WHERE writer = $writer AND grp = $group;
DELETE FROM $source WHERE writer = $writer AND grp = $group AND key = 150;
SQL
    };

    for my $level ('READ COMMITTED', 'REPEATABLE READ') {
        my $begin = "BEGIN ISOLATION LEVEL $level";
        my $name = "$source, $level";

        # A lock for each group would deadlock on this order.
        $_->query_safe($begin) for $one, $two;
        $write->(@$_) for [ $one, 0, 1 ], [ $two, 1, 2 ], [ $one, 0, 2 ], [ $two, 1, 1 ];
        is($one->query_safe($faults), '', "$name: writers share groups, and each reads its own changes");

        $three->query_safe("$begin; $refresh");
        $write->(@$_) for [ $one, 0, 1 ], [ $two, 1, 1 ];
        $one->query_safe('COMMIT');
        is($one->query_safe($faults), '', "$name: writers and readers pass an open refresh");
        is($three->query_safe($faults), '', "$name: the refreshing transaction reads right");
        $three->query_safe('COMMIT');
        is($two->query_safe($faults), '', "$name: a writer that spans the refresh reads right");
        $two->query_safe('COMMIT');
        is($one->query_safe($faults), '', "$name: the refresh loses neither writer's changes");
    }

    my $count = "SELECT sum(n) FROM ${source}_sampled";
    my $before = $one->query_safe("BEGIN ISOLATION LEVEL REPEATABLE READ; $count");
    $write->($two, 1, 3);
    $two->query_safe($refresh);
    is($two->query_safe($count), $before + 2, "$source: a new snapshot has the new rows");
    is($one->query_safe("$count; $faults"), $before, "$source: an old snapshot reads right after a refresh");
    $write->($one, 0, 3);
    $one->query_safe("$refresh; COMMIT");
    is($two->query_safe("$count; $faults"), $before + 4, "$source: a refresh from that snapshot does no harm");

    # The creator's snapshot is older than the writer's commit, at either level.
    for my $level ('READ COMMITTED', 'REPEATABLE READ') {
        my $name = "$source, created under $level";
        my $query = "SELECT grp, count(*) AS n, count_min_agg(key, 16) AS s FROM $source GROUP BY grp";
        my $differences = <<"SQL";
SELECT count(*) FROM late l FULL JOIN ($query) f ON coalesce(l.grp, -1) = coalesce(f.grp, -1)
WHERE (l.n, l.s::bytea) IS DISTINCT FROM (f.n, f.s::bytea)
SQL
        $three->query_safe('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1');
        $one->query_safe('BEGIN');
        $write->($one, 0, 4);
        $two->query_until(qr/started/, <<"SQL");
BEGIN ISOLATION LEVEL $level;
SET LOCAL lock_timeout = 0;
\\echo started
SELECT summary_table_create('late', '$query');
SQL
        ok($node->poll_query_until('work', 'SELECT count(*) = 1 FROM pg_locks WHERE NOT granted'),
            "$name: creating waits for an open writer");
        $one->query_safe('COMMIT');
        $two->query_safe('SELECT 1');
        is($two->query_safe($differences), 0, "$name: its creator reads right");
        $two->query_safe('COMMIT');
        is($one->query_safe($differences), 0, "$name: it has that writer's rows");
        is($three->query_safe($differences), 0, "$name: a snapshot older than the table reads right");
        $write->($three, 2, 4);
        $three->query_safe('COMMIT');
        is($one->query_safe($differences), 0, "$name: writes from that snapshot count");
        is(tables_read($one, 'late'), 0, "$name: and they reach the stored rows");
        $one->query_safe(q{SELECT summary_table_drop('late')});
    }
}

# A transaction keeps its locks, so one that is left open stands for a refresh that takes long.
for my $source (qw(plain parted)) {
    my $write = "INSERT INTO $source VALUES (0, 1, 7, 1), (0, 2, 150, 1); DELETE FROM $source WHERE key = 150";
    for my $case ([ 'a rebuild', '', 'true' ], [ 'a refresh after a rewrite', "VACUUM FULL $source", 'false' ]) {
        my ($what, $before, $rebuilds) = @{$case};
        my $faults = "TABLE ${source}_linear_faults UNION ALL TABLE ${source}_sampled_faults";
        $one->query_safe("$before; BEGIN; $write");
        $three->query_safe(join ';', 'BEGIN', map { "SELECT summary_table_refresh('${source}_$_', $rebuilds)" } qw(linear sampled));
        is($three->query_safe($faults), '', "$source: $what passes an open writer");
        $one->query_safe("$write; COMMIT");
        same_rows($two, "SELECT grp, n FROM ${source}_sampled", "SELECT grp, count(*) FROM $source WHERE key <> 13 GROUP BY 1",
            "$source: writers and readers pass $what");
        $two->query_safe("BEGIN; $write");
        $three->query_safe('COMMIT');
        $two->query_safe('COMMIT');
        is($one->query_safe($faults), '', "$source: $what loses none of their changes");
    }
}
tables_agree($node, 'work', 'in the end');

# Each takes the last seat if it finds none taken, so one of them must fail. An error in an open
# session would end it, so the second has one of its own.
$one->query_safe(<<'SQL');
CREATE TABLE seats (flight int) PARTITION BY RANGE (flight);
CREATE TABLE seats_1 PARTITION OF seats FOR VALUES FROM (0) TO (10);
CREATE TABLE seats_2 PARTITION OF seats FOR VALUES FROM (10) TO (20);
SELECT summary_table_create('all_taken', 'SELECT count(*) AS n FROM seats');
SQL
my $rival = $node->background_psql('work', on_error_stop => 0);
sub write_skew {
    my ($read, $before, $between, $name) = @_;
    $one->query_safe("TRUNCATE seats; $before");
    my $found = join ',', map { $_->query_safe("BEGIN ISOLATION LEVEL SERIALIZABLE; $read") } $one, $rival;
    die "the seats are not free: $found\n" if $found ne '0,0';
    $two->query_safe($between);
    $one->query_safe('INSERT INTO seats VALUES (1)');
    $rival->query('INSERT INTO seats VALUES (1)');
    $one->query_safe('COMMIT');
    $rival->query('COMMIT');
    like($rival->{stderr}, qr/could not serialize access/, "write skew $name: the second transaction fails");
    $rival->{stderr} = '';
    is($one->query_safe("SELECT count(*) FROM seats WHERE flight = 1"), 1, "write skew $name: only the first has its row");
    return;
}
my $count_all = 'SELECT n FROM all_taken';
write_skew($count_all, q{SELECT summary_table_refresh('all_taken')}, '', 'on the parts');
write_skew($count_all, 'VACUUM FULL seats', '', 'on the source');
write_skew($count_all, 'VACUUM FULL seats', q{SELECT summary_table_refresh('all_taken')}, 'around a refresh');
$one->query_safe(q{SELECT summary_table_drop('all_taken');
    SELECT summary_table_create('taken', 'SELECT flight, count(*) AS n FROM seats GROUP BY 1')});
write_skew('SELECT count(*) FROM taken WHERE flight = 1',
    q{INSERT INTO seats SELECT generate_series(2, 19); SELECT summary_table_refresh('taken')}, '', 'on one group');
$rival->quit;

$_->quit for $one, $two, $three;
$node->stop;
done_testing();
