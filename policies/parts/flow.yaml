# Part of the shipped policies: marks reach from one wrapper to another.
version: 1
marks: { shared: true, expires: 1h }
