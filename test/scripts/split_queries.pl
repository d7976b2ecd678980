# The benchmark reads a user's file of queries however an editor saved it, or says why not.
use strict;
use warnings;
use Encode qw(encode);
use File::Temp;
use IPC::Run;
use Test::More;

sub split_of {
    my ($bytes) = @_;
    my $file = File::Temp->new;
    print {$file} $bytes;
    $file->close;
    my $output = '';
    IPC::Run::run([ 'scripts/split-queries.pl', $file->filename ], '>&', \$output);
    return $output;
}

my $queries = <<"SQL";
-- first; of two
SELECT 'a;''b', "c;" /* d; /* e; */ f; */ FROM t;;

SELECT \$x\$;\$x\$, E'\\';', a\$b\$, '\x{e9}'
SQL
my $expected = encode('UTF-8', <<"CSV");
2,"SELECT 'a;''b', ""c;""   FROM t"
4,"SELECT \$x\$;\$x\$, E'\\';', a\$b\$, '\x{e9}'"
CSV

is(split_of(encode('UTF-8', $queries)), $expected, 'only a bare semicolon ends a query');
is(split_of(encode($_, "\x{feff}" . $queries =~ s/\n/\r\n/gr)), $expected, "$_ with a mark and CRLF")
  for qw(UTF-8 UTF-16LE UTF-16BE);
like(split_of(encode($_, $queries)), qr/is not in UTF-8/, "$_ is refused") for qw(latin1 UTF-16LE);
like(split_of("SELECT 1;\nSELECT $_"), qr/line 2: a quote or a comment is not closed/, "an open $_") for qw(' " /*);
like(split_of("-- nothing\n"), qr/has no queries/, 'an empty file');
done_testing();
