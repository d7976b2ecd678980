# Summary tables under transactions that overlap in a chosen order.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(create_tables tables_agree);
use TestServer qw(start_server);

my $node = start_server();
create_tables($node, 'work');
local $ENV{PGUSER} = 'keeper';

# An error ends a session, and with it the test. Only one session runs at a time, so one that had
# to wait would reach its lock_timeout.
my ($one, $two, $three) = map { $node->background_psql('work') } 1 .. 3;
$_->query_safe(q{SET lock_timeout = '5s'}) for $one, $two, $three;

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
        # A creator that could not see that writer may leave the filling to the first refresh.
        $one->query_safe(q{SELECT summary_table_refresh('late')}) if $level eq 'REPEATABLE READ';
        $write->($three, 2, 4);
        $three->query_safe('COMMIT');
        is($one->query_safe("$differences; SELECT summary_table_limit('late_parts', 3)"),
            "0\n0", "$name: writes from that snapshot reach the stored rows");
        $one->query_safe(q{SELECT summary_table_drop('late')});
    }
}
tables_agree($node, 'work', 'in the end');

$_->quit for $one, $two, $three;
$node->stop;
done_testing();
