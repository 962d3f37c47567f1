package com.example.tickets.customers;

import com.example.tickets.customers.CustomerError.CustomerNotFound;
import com.example.tickets.customers.CustomerError.EditConflict;
import com.example.tickets.customers.CustomerError.EmailTaken;
import io.github.resultify.Result;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class Customers {
  private final CustomerRepository repository;

  Customers(CustomerRepository repository) {
    this.repository = repository;
  }

  @Transactional(readOnly = true)
  public Result<Account, CustomerNotFound> find(long id) {
    return load(id).map(Customer::toAccount);
  }

  private Result<Customer, CustomerNotFound> load(long id) {
    return Result.fromOptional(repository.findById(id), () -> new CustomerNotFound(id));
  }

  @Transactional
  public Result<Account, EmailTaken> register(String email, String name) {
    Customer customer = new Customer();
    customer.email = email;
    customer.name = name;
    return Result.catching(
        DataIntegrityViolationException.class,
        () -> repository.saveAndFlush(customer).toAccount(),
        violation -> new EmailTaken(email));
  }

  @Transactional
  public Result<Account, CustomerError> rename(long id, long version, String name) {
    return Result.widenErr(load(id), CustomerError.class)
        .ensure(customer -> customer.version == version, customer -> new EditConflict())
        .flatMap(customer -> saveName(customer, name));
  }

  private Result<Account, EditConflict> saveName(Customer customer, String name) {
    customer.name = name;
    return Result.catching(
        OptimisticLockingFailureException.class,
        () -> repository.saveAndFlush(customer).toAccount(),
        conflict -> new EditConflict());
  }
}
