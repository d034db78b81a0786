# Makes distributions.json, which holds R's t, F and normal distributions over a grid:
#   Rscript test/reference/distributions.R && npx biome format --write test/reference
# Welch's and Satterthwaite's degrees of freedom are fractions, and the latter can be far below 1.
freedoms <- c(0.1, 0.3, 0.7, 1, 1.37, 2, 4.6, 29.3, 200, 1e4, 1e6)
t <- c(-1e8, -1e4, -300, -37, -12, -6, -3, -1.96, -1.7, -1, -0.1, -1e-4, 0, 0.5, 4)
t_p <- c(1e-10, 0.001, 0.025, 0.3, 0.9, 0.975, 0.9995)
f_p <- c(0.025, 0.5, 0.975)

# R's qf takes over 400,000 degrees of freedom as infinite, and rounds a tiny quantile to 0, so this inverts R's pf.
exact_qf <- function(p, numerator, denominator) {
  exp(uniroot(function(x) pf(exp(x), numerator, denominator) - p, c(-200, 200), tol = 1e-15)$root)
}

# Under 1 degree of freedom, R's qt loses digits far out in the tail, so this inverts R's pt.
exact_qt <- function(p, freedom) {
  tail <- log(min(p, 1 - p))
  sign(p - 0.5) * exp(uniroot(function(x) pt(-exp(x), freedom, log.p = TRUE) - tail, c(-9, 300), tol = 1e-15)$root)
}

jsonlite::write_json(list(
  made_with = R.version.string,
  normal_975 = sprintf("%.17g", qnorm(0.975)),
  t = t, t_p = t_p, f_p = f_p, freedoms = freedoms,
  rows = lapply(freedoms, function(freedom) list(
    freedom = freedom,
    t_cdf = pt(t, freedom),
    t_quantile = if (freedom < 1) sapply(t_p, exact_qt, freedom) else qt(t_p, freedom),
    f_quantile = lapply(f_p, function(p) sapply(freedoms, function(denominator) exact_qf(p, freedom, denominator)))
  ))
), "test/reference/distributions.json", auto_unbox = TRUE, digits = NA)
