\\ The ideal lattices of CM fields, for PARI/GP 2.14 or later. docs/lattices.md has the mathematics.
\\ tools/catalogue and `udg scout` call catalogue() and field_lattices().
\\ Every choice is made by an exact order, so that the output does not depend on PARI's version.

most_units = 250;
most_points = 2 * 10^6;
most_prime_pairs = 6;
ideals_per_count = 3;
most_classes = 500;

\\ ---- Fields

totally_real_fields(degree, bound) =
{
  my(groups = [["C1"], ["C2"], ["C3", "S3"], ["C4", "V4", "D4", "A4", "S4"]][degree]);
  [subst(f, x, y) | f <- concat([nflist(group, [1, bound], 0) | group <- groups])];
}

\\ The quadratic extensions of totally real fields in which every real place ramifies.
cm_fields(degree, root_discriminant) =
{
  my(m = degree / 2, bound = floor(root_discriminant^degree), found = List());
  foreach(totally_real_fields(m, sqrtint(bound)), f,
    my(base = bnfinit(f, 1));
    foreach(concat(ideallist(base, bound \ base.disc^2)), conductor,
      my(ray = bnrinit(base, [conductor, vector(m, i, 1)]));
      foreach(subgrouplist(ray, [2]), subgroup,
        listput(found, polredabs(bnrclassfield(ray, subgroup, 2))))));
  vecsort(Set(found), f -> [abs(nfdisc(f)), Vec(f)]);
}

\\ The automorphism that is complex conjugation in every embedding.
conjugation(nf) =
{
  if(nf.r1 == 0, foreach(nfgaloisconj(nf), image,
    if(normlp([subst(image, x, r) - conj(r) | r <- nf.roots]) < 1e-10, return(image))));
  error("this is no CM field");
}

has_triangles(f) = nfisincl(x^2 + 3, f) != 0;

\\ ---- Numbers of modulus 1

\\ In the basis of powers of x, as PARI's own integral basis differs between its versions.
ideal_key(nf, ideal) =
{
  my(basis = Mat([coefficients(b, poldegree(nf.pol)) | b <- nf.zk]));
  concat(Vec(mathnf(basis * denominator(basis) * idealhnf(nf, ideal))));
}

\\ One of each pair of conjugate primes, for the pairs of least norm.
split_primes(nf, bar) =
{
  my(found = List());
  forprime(p = 2, 200,
    foreach(idealprimedec(nf, p), P,
      my(own = ideal_key(nf, P), other = ideal_key(nf, nfgaloisapply(nf, bar, P)));
      if(lex(own, other) < 0, listput(found, [p^P.f, own, P]))));
  found = vecsort(Vec(found), [1, 2]);
  [each[3] | each <- found[1..min(#found, most_prime_pairs)]];
}

\\ The numbers of modulus 1 with no other primes are a group. Returns its generators apart from
\\ the roots of unity, and their valuations at `primes` as a matrix in Hermite's form.
circle_group(bnf, bar, primes) =
{
  my(S = concat(primes, [nfgaloisapply(bnf, bar, P) | P <- primes]), units = bnfunits(bnf, S));
  my(free = [nfbasistoalg(bnf, nffactorback(bnf, g)) | g <- units[1][^#units[1]]]);
  my(norms = Mat([bnfisunit(bnf, g * subst(lift(g), x, Mod(bar, bnf.pol)), units)[1..#free] | g <- free]));
  my(circle = [factorback(free, powers) | powers <- Vec(matkerint(norms))]);
  my([valuations, change] = mathnf(matrix(#primes, #circle, i, j, nfeltval(bnf, circle[j], primes[i])), 1));
  [[factorback(circle, powers) | powers <- Vec(change)], valuations];
}

\\ For each product of the e + 1 up to `most`, the few exponents e that give the least norms.
exponent_choices(norms, most, largest_norm) =
{
  my(choices = [[1, 1, []]]);
  foreach(norms, q,
    my(longer = List());
    foreach(choices, c,
      for(e = 0, min(most \ c[1] - 1, logint(largest_norm \ c[2], q)),
        listput(longer, [c[1] * (e + 1), c[2] * q^e, concat(c[3], e)])));
    longer = vecsort(Vec(longer));
    choices = [longer[i] | i <- [1..#longer], i <= ideals_per_count || longer[i - ideals_per_count][1] != longer[i][1]]);
  [c[3] | c <- choices];
}

\\ ---- Lattices

\\ The ideal prod P^-a conj(P)^(a - e) holds the numbers of modulus 1 whose valuations lie between
\\ -a and e - a. Up to rotations, these are the points of the box from 0 to e in one coset of the
\\ group's valuations. Returns each coset's numbers, apart from the roots of unity.
circle_sets(generators, valuations, exponents) =
{
  my(inverse = valuations^-1, cosets = Map());
  forvec(k = [[0, e] | e <- exponents],
    my(powers = inverse * k~, whole = floor(powers), known = []);
    mapisdefined(cosets, powers - whole, &known);
    mapput(cosets, powers - whole, concat(known, [whole])));
  [[factorback(generators, powers - set[1]) | powers <- set] | set <- Mat(cosets)[, 2]];
}

coefficients(z, degree) = Colrev(lift(z), degree);

\\ [number of unit vectors, covolume^-2, the unit vectors as columns], or 0 if they do not span.
outline(numbers, roots_of_unity, degree) =
{
  my(units = Mat(concat([[coefficients(z * w, degree) | w <- roots_of_unity] | z <- numbers])));
  my(scaled = units * denominator(units), moments = matdet(scaled * scaled~));
  if(moments == 0, return(0));
  [#units, moments / matdet(mathnf(scaled))^2 / (#units / 2)^degree, units];
}

\\ Of the field's ideal lattices with equally many unit vectors, the one of the largest covolume.
\\ Each is [unit vectors, covolume, polynomial, conjugation, the unit vectors as columns].
best_lattices(f) =
{
  my(bnf = bnfinit(f, 1), bar = conjugation(bnf), degree = poldegree(f), m = degree / 2);
  \\ A number of modulus 1 has a power of a prime, up to this one, in its denominator.
  if(bnf.no > most_classes, error(Str("the class number is ", bnf.no, ", above the limit of ", most_classes)));
  my(primes = split_primes(bnf, bar), [generators, valuations] = circle_group(bnf, bar, primes));
  my(roots_of_unity = powers(nfbasistoalg(bnf, bnf.tu[2]), bnf.tu[1] - 1));
  \\ Beyond this norm, the largest ball is narrower than a unit vector.
  my(largest_norm = floor(most_points * m! / (m * Pi)^m * sqrt(abs(bnf.disc)) / 2^m));
  my(most = most_units * matdet(valuations) \ bnf.tu[1], best = Map());
  foreach(exponent_choices([P.p^P.f | P <- primes], min(most, most_units), largest_norm), exponents,
    foreach(circle_sets(generators, valuations, exponents), numbers,
      if(#numbers * bnf.tu[1] > most_units, next);
      my(found = outline(numbers, roots_of_unity, degree), known);
      if(found && (!mapisdefined(best, found[1], &known) || found[2] < known[2]),
        mapput(best, found[1], found))));
  if(#best == 0, return([]));
  [[each[1], each[2]^-0.5, f, bar, each[3]] | each <- vecsort(Mat(best)[, 2]~, 1)];
}

\\ The shortest vectors under the trace form that make a basis, as polynomials in x.
short_basis(f, bar, units) =
{
  my(degree = poldegree(f), span = mathnf(units * denominator(units)) / denominator(units));
  my(basis = [Mod(Polrev(column), f) | column <- Vec(span)]);
  my(gram = matrix(degree, degree, i, j, trace(basis[i] * subst(lift(basis[j]), x, Mod(bar, f)))));
  gram /= content(gram);
  my(chosen = [;], bound = qfminim(gram)[2]);
  while(#chosen < degree,
    my(short = Vec(qfminim(gram, bound)[3]));
    foreach(vecsort([[qfeval(gram, v), v] | v <- concat(short, -short)]), each,
      my(more = concat(chosen, each[2]));
      if(#more <= degree && matrank(more) == #more && matdet(mathnf(more~)) == 1, chosen = more));
    bound += bound \ 4 + 1);
  lift(basis * chosen);
}

\\ The edges among n points in a ball, as estimated_edges() of the library has them.
estimate(n, lattice) =
{
  my(m = poldegree(lattice[3]) / 2, radius = (n * lattice[2] * m!)^(1 / (2 * m)) / sqrt(Pi));
  my(sine = min(sqrt(m) / (2 * radius), 1), cosine = sqrt(1 - sine^2), cap = asin(sine), whole = Pi / 2);
  forstep(k = 2, 2 * m, 2, cap = (sine * cosine^(k - 1) + (k - 1) * cap) / k; whole *= (k - 1) / k);
  n * lattice[1] * (1 - cap / whole) / 2;
}

\\ ---- Output

\\ Some of the lattices have had other names for longer. This changes no choice.
older_name(nf, lattice) =
{
  my([units, covolume, f, bar, vectors] = lattice, d = abs(nf.disc));
  foreach([[3, 6, "triangular"], [1089, 18, "moser"], [5308416, 48, "zeta24"]], each,
    if([d, units] == each[1..2], return(each[3])));
  if([d, units] == [576, 24] && nfisincl(x^2 - 2, f), return("sqrt2"));
  foreach([[3, "eisenstein"], [4, "gauss"], [144, "zeta12"]], each,
    if(d != each[1], next);
    my(ideal = mathnf(Mat([nfalgtobasis(nf, Polrev(v)) | v <- Vec(vectors)]) * denominator(vectors)) / denominator(vectors));
    my(scale = idealmul(nf, ideal, nfgaloisapply(nf, bar, ideal)));
    if(scale == scale[1, 1] * matid(#scale), return(Str(each[2], ":", 1 / scale[1, 1]))));
  "";
}

\\ The fields of udg::detail::ideal_lattice, in their order.
row(name, lattice) =
{
  my([units, covolume, f, bar, vectors] = lattice, basis = short_basis(f, bar, vectors));
  my(root = vecsort([round([real(r), imag(r)] * 10^4) | r <- polroots(f)~])[poldegree(f)] / 10.^4);
  my(texts = [Str("(", b * denominator(content(b)), ")/", denominator(content(b))) | b <- basis]);
  strprintf("\"%s-%d\", \"%s\", %d, %d, %s, \"%s\", %.4f, %.4f, \"%s\", %s", name, units,
    older_name(nfinit(f), lattice), poldegree(f), units, strjoin(strsplit(strprintf("%.11e", covolume), " ")),
    strjoin(strsplit(Str(f), " ")), root[1], root[2], strjoin(strsplit(strjoin(texts, ","), " ")),
    if(has_triangles(f), "true", "false"));
}

\\ Every lattice of one field, as lines of JSON.
field_lattices(f) =
{
  if(!polisirreducible(f), error("the polynomial is reducible"));
  f = polredabs(f);
  foreach(best_lattices(f), lattice, print("[", row(Str("cm-", abs(nfdisc(f))), lattice), "]"));
}

\\ Those that are among the `kept` best by the estimate at some size. Fields with and without unit
\\ triangles are ranked apart. Of lattices that the estimate cannot tell apart, the first stays.
contenders(lattices, kept) =
{
  my(seen = Map(), kinds = [List(), List()], places = List());
  for(i = 1, #lattices,
    my(kind = 1 + has_triangles(lattices[i][3]), key = [kind, lattices[i][1], round(log(lattices[i][2]) * 10^12)]);
    if(!mapisdefined(seen, key), mapput(seen, key, 1); listput(kinds[kind], i)));
  foreach(kinds, kind,
    for(step = 0, 30,
      my(ranking = vecsort([[-round(estimate(64 * 2^(step / 2), lattices[i]) * 10^6), i] | i <- Vec(kind)]));
      foreach(ranking[1..min(kept, #ranking)], each, listput(places, each[2]))));
  [lattices[i] | i <- Set(places)];
}

\\ A field is named by its discriminant, and by a letter from b on if earlier ones have it too.
catalogue(degree, root_discriminant, kept) =
{
  my(fields = cm_fields(degree, root_discriminant), discriminants = [abs(nfdisc(f)) | f <- fields]);
  foreach(contenders(concat([best_lattices(f) | f <- fields]), kept), lattice,
    my(place = select(f -> f == lattice[3], fields, 1)[1], d = discriminants[place]);
    my(earlier = #select(other -> other == d, discriminants[1..place - 1]));
    print("{", row(Str("cm:", d, if(earlier, strchr(97 + earlier), "")), lattice), "},"));
}
