#!/usr/bin/perl
# Turns a file of SQL queries, each ended by a semicolon, into CSV in UTF-8: the line, and the query.
use strict;
use warnings;
use Encode qw(decode);

my $path = shift // die "usage: $0 FILE\n";
open my $file, '<:raw', $path or die "cannot read $path: $!\n";
my $bytes = do { local $/ = undef; <$file> };
close $file or die "cannot read $path: $!\n";

my $encoding = $bytes =~ /\A(?:\xFF\xFE|\xFE\xFF)/ ? 'UTF-16' : 'UTF-8';
my $text = eval { decode($encoding, $bytes, Encode::FB_CROAK) };
die "$path is not in UTF-8, or in UTF-16 with a byte order mark\n" if !defined $text || $text =~ /\0/;
$text =~ s/\A\x{FEFF}//;
$text =~ s/\r\n?/\n/g;

my $comment = qr{ --[^\n]* | (?<nested> /\* (?: [^/*]++ | (?&nested) | /(?!\*) | \*(?!/) )*+ \*/ ) }x;
my $token = qr{ [Ee]' (?: [^'\\]++ | \\. | '' )*+ ' | '[^']*+' | "[^"]*+" | \$ (?<tag> (?:[^\W\d]\w*)? ) \$ .*? \$ \k<tag> \$
                | \w[\w\$]*+ | (?!/\*) [^;'"] }xs;

binmode STDOUT, ':encoding(UTF-8)';
my ($query, $start, $line, $count) = ('', 0, 1, 0);
$text .= "\n;";
while ($text =~ m{\G (?: (?<skipped> $comment | \s+ ) | (?<end> ; ) | $token | (?<open> . ) )}gcxsp) {
    my ($piece, %kind) = (${^MATCH}, %+);
    die "$path, line $line: a quote or a comment is not closed\n" if defined $kind{open};
    if (defined $kind{end}) {
        $count += print qq{$start,"}, $query =~ s/\s+\z//r =~ s/"/""/gr, qq{"\n} if $start;
        ($query, $start) = ('', 0);
    }
    else {
        $start ||= $line if !defined $kind{skipped};
        $query .= defined $kind{skipped} ? ' ' : $piece if $start;
    }
    $line += $piece =~ tr/\n//;
}
die "$path has no queries\n" if !$count;
