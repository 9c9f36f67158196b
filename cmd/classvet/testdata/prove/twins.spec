version 1

# The test gives each entry here to the method's twin too.

method Twins$Node.<init>()V
  requires value == 0
  ensures value == 0
  modifies nothing

method java.lang.Exception.<init>()V   # assumed
  modifies nothing

method Twins$Oops.<init>
  modifies nothing

method Twins.deposit(I)V
  requires 0 <= amount && balance + amount <= Integer.MAX_VALUE
  ensures balance == old(balance) + amount
  modifies this.balance

method Twins.transfer
  requires from != null && to != null && 0 <= amount <= from.balance && 0 <= to.balance < 1_000 && amount < 0x1000
  ensures from.balance + to.balance == old(from.balance + to.balance)
  modifies from.balance, to.balance

method Twins.alias
  requires p0 != null && p1 != null
  ensures result == 1

method Twins.inherited
  requires leaf != null
  ensures result == 2 && ((Node) leaf).value == 2

method Twins.next
  requires Twins.counter < 100
  ensures result == counter && counter == old(counter) + 1
  modifies counter

method Twins.prepend
  requires list != null
  ensures fresh(result)
  ensures result.value == value && (result.next == list || !fresh(result) && value > 0)
  modifies nothing

method Twins.second
  requires n != null && forall m: Node :: m.next != null
  ensures result == n.next.value

method Twins.swap
  requires a != null && 0 <= i < a.length && 0 <= j < a.length
  ensures a[i] == old(a[j]) && a[j] == old(a[i])
  modifies a[i], a[j]

method Twins.kinds
  requires a != null && b != null && c != null && a.length > 0 && b.length > 0 && c.length > 0
  ensures result == 1

method Twins.fill
  requires a != null
  ensures forall k :: 0 <= k < a.length ==> a[k] == v
  modifies a[*]
  invariant @loop 1 0 <= i <= a.length && forall k :: 0 <= k < i ==> a[k] == v

method Twins.max
  requires a != null && a.length > 0
  ensures forall k :: 0 <= k < a.length ==> a[k] <= result
  ensures exists k :: 0 <= k < a.length && a[k] == result
  modifies nothing
  invariant @loop 1 1 <= i <= a.length
  invariant @loop 1 forall k :: 0 <= k < i ==> a[k] <= best
  invariant @loop 1 exists k :: 0 <= k < i && a[k] == best

method Twins.search
  requires a != null && forall j, k :: 0 <= j <= k < a.length ==> a[j] <= a[k]
  ensures result >= 0 ? a[result] == key
                      : (forall k :: 0 <= k < a.length ==> a[k] != key)
  invariant @loop 1 0 <= low <= high <= a.length
  invariant @loop 1 forall k :: 0 <= k < low || high <= k < a.length ==> a[k] != key

method Twins.copy
  requires a != null
  ensures result.length == a.length && forall k :: 0 <= k < a.length ==> result[k] == a[k]
  modifies nothing
  invariant @loop 1 i >= 0 && forall k :: 0 <= k < i ==> b[k] == a[k]

method Twins.push
  requires items != null && 0 <= size < items.length
  ensures size == old(size) + 1 && items[old(size)] == v
  modifies size, items[size]

method Twins.grid
  requires n >= 2
  ensures result == 2
  modifies nothing

method Twins.store
  requires a != null && a.length > 1 && (exactly(a, Node[]) || exactly(a, Leaf[]))

method Twins.count
  requires 0 <= n <= 1000
  ensures result == 10 * n
  invariant @loop 1 0 <= i <= n && c == 10 * i
  invariant @loop 2 0 <= j <= 10 && c == 10 * i + j

method Twins.sort
  requires a != null
  ensures forall p, q :: 0 <= p < q < a.length ==> a[p] <= a[q]
  modifies a[*]
  invariant @loop 1 0 <= i <= a.length
  invariant @loop 1 forall p, q :: 0 <= p < i && p < q < a.length ==> a[p] <= a[q]
  invariant @loop 2 i <= least < j <= a.length && forall k :: i <= k < j ==> a[least] <= a[k]

method Twins.tail
  requires a != null && a.length > 0
  ensures result == 5
  invariant @loop 1 i >= 1
  modifies @loop 1 a[1 .. a.length]

method Twins.forget
  requires a != null && b != null
  ensures result == 1

method Twins.twice
  requires 0 <= amount <= 100 && 0 <= balance <= 100
  ensures size == 3 && balance >= old(balance)
  modifies this.*

method Twins.around
  requires n != null
  ensures result == 1
  signals *

method Twins.quiet
  ensures result == 1

method Twins.sum
  requires 0 <= n <= 1000
  ensures result == 2 * n
  modifies nothing

method Twins$Shape.area()I
  ensures result >= 0
  modifies nothing

method Twins.measure
  requires s != null
  ensures result >= 0

method Twins$Tidy.<clinit>()V
  modifies nothing

method Twins.initialize
  ensures result == 1 && initialized(Meddler)

method Twins.lambda
  ensures result == 1

method Twins.divide
  ensures b != 0 && result == (int) (a / b)
  signals ArithmeticException: b == 0

method Twins.guarded
  requires a != null
  ensures result == (0 <= i < a.length ? a[i] : -1)

method Twins.withdraw
  requires amount >= 0 && balance >= 0
  ensures balance == old(balance) - amount && balance >= 0
  signals Oops: balance == old(balance) && amount > balance && fresh(exception)
  modifies balance

method Twins.attempt
  requires amount >= 0 && balance >= 0
  ensures result <==> amount <= old(balance)

method Twins.cleanup
  ensures counter == 0
  signals *

method Twins.memory
  ensures result == 1

method Twins.locked
  requires lock != null
  ensures result == 1
  modifies size

method Twins.cast
  ensures -128 <= result <= Byte.MAX_VALUE

method Twins.face
  requires s != null
  ensures result == 1

method Twins.abs
  ensures result >= 0 && (result == x || result == -x)

method Twins.bucket
  requires table != null && table.length > 0

method Twins.choose
  ensures k == 1 || k == 2 || k == 900 ==> result == 10 * k

method Twins.any
  requires a != null
  ensures result
  invariant @loop 1 r4 >= 0

method Twins.floating
  ensures result > 0

method Twins.text
  ensures result == 1
