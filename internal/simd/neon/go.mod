module github.com/glr/glr/internal/simd/neon

go 1.26.0
