% Reads an order and then the entries, and prints the time of the interval package's inverse and its median radius.
pkg load interval
values = scanf('%f');
a = infsup(reshape(values(2:end), values(1), values(1))');
tic; x = inv(a); seconds = toc;
printf('%g %g\n', seconds, median(rad(x)(:) ./ mag(x)(:)));
