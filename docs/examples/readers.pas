program readers(output);
var book: object
    path 1:([consult], revise) end;
    entry process consult(name: char);
    begin writeln(time:2, ' ', name, ' reads'); delay(10) end;
    entry process revise(name: char);
    begin writeln(time:2, ' ', name, ' writes'); delay(10) end;
  end;
begin
  book.consult('a'); delay(1);
  book.revise('b'); delay(1);
  book.consult('c'); await(15);
  book.consult('d')
end.
