# What each release stored still opens, and what it offered is still there. See docs/releasing.md.
use strict;
use warnings;
use lib 'test/server';
use Cwd qw(abs_path);
use Digest::SHA qw(sha256_hex);
use File::Basename qw(basename dirname);
use PostgreSQL::Test::Utils;
use Test::More;
use TestServer qw(start_server create_database reports_of type_names);

my $node = start_server();
create_database($node, 'fresh');
my $version = $node->safe_psql('fresh', q{SELECT extversion FROM pg_extension WHERE extname = 'summaries'});

sub signatures {
    my ($database) = @_;
    return [ split /\n/, $node->safe_psql($database, "LOAD 'summaries';" . slurp_file('test/golden/signatures.sql')) ];
}

my $script = $node->safe_psql('fresh', q{SELECT setting FROM pg_config WHERE name = 'SHAREDIR'}) . "/extension/summaries--$version.sql";
is(sha256_hex(slurp_file($script)) . "\n", slurp_file("test/golden/$version/script.sha256"),
    "the script of $version is as it was released; a change needs a new version");
like(slurp_file('META.json'), qr/("version": "\Q$version\E\.\d+").*\1/s, 'META.json has that version');
my %stored_types = map { (split /\t/)[0] => 1 } split /\n/, slurp_file("test/golden/$version/values.tsv");
is_deeply([ grep { !$stored_types{$_} } type_names($node, 'fresh') ], [], 'every type has golden values');
my $present = signatures('fresh');
is_deeply($present, [ split /\n/, slurp_file("test/golden/$version/signatures.txt") ], 'every signature is listed');

for my $folder (map { dirname($_) } glob 'test/golden/*/values.tsv') {
    my $release = basename($folder);
    my %is_present = map { $_ => 1 } @{$present};
    is_deeply([ grep { !$is_present{$_} } split /\n/, slurp_file("$folder/signatures.txt") ], [], "$release: no signature has vanished");

    $node->safe_psql('postgres', "CREATE DATABASE \"$_$release\"") for qw(upgraded restored);
    $node->safe_psql("upgraded$release",
        "SET client_min_messages = warning; CREATE EXTENSION summaries VERSION '$release'; ALTER EXTENSION summaries UPDATE");
    is_deeply(signatures("upgraded$release"), $present, "$release: an upgrade gives what a new installation does");

    my $checks = join '', map { slurp_file("test/$_.sql") } qw(shared/questions golden/rows golden/check);
    like(reports_of($node, 'fresh', "BEGIN; $checks ROLLBACK;", '--variable', 'file=' . abs_path("$folder/values.tsv")),
        qr/\A(INFO:  ok: .*\n?){4}\z/, "$release: stored values");

    $node->safe_psql("restored$release", slurp_file("$folder/dump.sql"));
    is($node->safe_psql("restored$release", <<'SQL'), "0|11|265|11|11\n1|10|145|10|10\n2|9|153|9|9", "$release: a summary table");
INSERT INTO visits VALUES (0, 0, 100);
DELETE FROM visits WHERE client = 2;
SELECT page, count, sum, summary_total(hits), range_sum(clients) FROM by_page ORDER BY page;
SQL
    is($node->safe_psql("restored$release", <<'SQL'), '10', "$release: a tracked table");
SELECT summary_rows FROM summary_explain('SELECT FROM visits WHERE page = 1 AND section = 1')
SQL
}

$node->stop;
done_testing();
