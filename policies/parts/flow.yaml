# Part of the policies for single servers, whose marks have to reach each other.
version: 1
marks: { shared: true, expires: 1h }
