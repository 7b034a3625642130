// Points of the plane. std::complex guards against overflow, which makes its division and square
// root twenty times slower in WebAssembly; every number here is of moderate size.
#pragma once

#include <cmath>

namespace circlet {

struct Complex {
  double re = 0;
  double im = 0;

  friend constexpr bool operator==(Complex a, Complex b) noexcept = default;
};

constexpr Complex conj(Complex z) noexcept { return {z.re, -z.im}; }
constexpr Complex timesI(Complex z) noexcept { return {-z.im, z.re}; }
constexpr double dot(Complex a, Complex b) noexcept { return a.re * b.re + a.im * b.im; }
constexpr double cross(Complex a, Complex b) noexcept { return a.re * b.im - a.im * b.re; }
/// The squared modulus.
constexpr double norm(Complex z) noexcept { return dot(z, z); }

constexpr Complex operator-(Complex z) noexcept { return {-z.re, -z.im}; }
constexpr Complex operator+(Complex a, Complex b) noexcept { return {a.re + b.re, a.im + b.im}; }
constexpr Complex operator-(Complex a, Complex b) noexcept { return {a.re - b.re, a.im - b.im}; }
constexpr Complex operator*(double s, Complex z) noexcept { return {s * z.re, s * z.im}; }
constexpr Complex operator*(Complex a, Complex b) noexcept {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
constexpr Complex operator/(Complex z, double s) noexcept { return (1 / s) * z; }
constexpr Complex operator/(Complex a, Complex b) noexcept { return a * conj(b) / norm(b); }
constexpr Complex& operator+=(Complex& a, Complex b) noexcept { return a = a + b; }
constexpr Complex& operator-=(Complex& a, Complex b) noexcept { return a = a - b; }

inline double abs(Complex z) noexcept { return std::sqrt(norm(z)); }
inline double arg(Complex z) noexcept { return std::atan2(z.im, z.re); }
inline bool isFinite(Complex z) noexcept { return std::isfinite(z.re) && std::isfinite(z.im); }
inline Complex polar(double radius, double angle) noexcept {
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

struct Circle {
  Complex centre;
  double radius = 0;
};

}  // namespace circlet
